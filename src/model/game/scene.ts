/** What the board and the lines above it show. The coach makes scenes of its own from these. */

import { other, type Player } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import { MARKS } from '../../engine/rules/notation';
import { describeBoard, describeLine, levelName, whereToPlay } from '../../words/boards';
import type { GameModel, Lobby } from './game-model';
import { LocalGame } from './local-game';
import { headlineOf, moveSentence, winsPhrase } from './phrases';

export type Mood = 'playing' | 'thinking' | 'past' | 'won' | 'lost' | 'drawn' | 'resigned';

/** What a square shows beside its mark. */
export interface SquareNote {
  readonly flag?: 'hint' | 'blunder' | 'better' | 'right' | 'wrong' | 'unsent';
  readonly outlook?: {
    /** Who wins after a move there, or null for a draw. */
    readonly winner: Player | null;
    readonly label: string;
    readonly detail: string;
    readonly explanation: string;
  };
}

export interface Scene {
  readonly game: Game;
  /** Whose card stands out. */
  readonly active: Player | null;
  readonly mood: Mood;
  readonly playable: readonly number[];
  readonly notes: Partial<Record<number, SquareNote>>;
  readonly headline: string;
  /** A line that a screen reader is told too. */
  readonly news: string;
  /** A line for the eye, shown while there is no news. */
  readonly aside: string;
}

export function sceneOf(model: GameModel): Scene {
  const { shown: game, status, winner, news } = model;
  const last = game.history.at(-1);
  const lastMove = last ? moveSentence(model, last) : '';
  const unsent = model.isViewingPast ? null : model.unsentSquare;
  const notes: Scene['notes'] = unsent === null ? {} : { [unsent]: { flag: 'unsent' } };
  const scene = { game, playable: model.playableSquares, notes, news, aside: '' };
  if (model.saveState.kind === 'deleted')
    return {
      ...scene,
      active: null,
      mood: 'resigned',
      headline: status === 'waiting' ? 'The invitation was canceled' : 'This game was deleted',
    };
  if (model.lobby)
    return { ...scene, active: null, mood: 'playing', ...welcomeOf(model, model.lobby) };
  if (model.isViewingPast) {
    const headline = last ? `Move ${game.moves.length} of ${model.game.moves.length}` : 'The start';
    return { ...scene, active: last?.player ?? null, mood: 'past', headline, news: lastMove };
  }
  if (model.isOver) return { ...scene, active: winner, ...endingOf(model) };

  const isPlaying = status === 'playing';
  const { rules } = model;
  const isDead = isPlaying && rules.size > 3 && !rules.canBeWon(game.board);
  const guidance = isDead
    ? 'Nobody can win any more.'
    : model.isMyTurn && last
      ? whereToPlay(game)
      : '';
  const absent =
    isPlaying &&
    model.presenceOf(game.turn) === 'away' &&
    `${model.nameOf(game.turn)} is away.${model.you === null ? '' : ' If that lasts, you can claim the win.'}`;
  return {
    ...scene,
    active: isPlaying ? game.turn : null,
    mood: model.isThinking ? 'thinking' : 'playing',
    headline: isPlaying && game.turn === model.you ? 'Your turn' : headlineOf(model),
    aside:
      absent ||
      lastMove ||
      (model.isMyTurn ? `Pick a square. ${describeBoard(rules).rule}` : describeBoard(rules).rule),
    news: news || guidance,
  };
}

function welcomeOf(model: GameModel, lobby: Lobby): Pick<Scene, 'headline' | 'aside'> {
  if (lobby.role === 'host')
    return {
      headline: 'Waiting for a friend',
      aside: `${describeBoard(model.rules).name} · the first to join by this link plays`,
    };
  const host = model.nameOf(other(lobby.seat));
  const starts = model.game.turn === lobby.seat ? 'you start' : `${host} starts`;
  return {
    headline: `${host} invites you`,
    aside: `${describeBoard(model.rules).name} · you are ${MARKS[lobby.seat]} · ${starts}`,
  };
}

function endingOf(model: GameModel): Pick<Scene, 'mood' | 'headline'> & Partial<Scene> {
  const { you, winner, game, content } = model;
  const level = you === null ? null : content.computer[other(you)];
  if (winner === null) {
    const aside =
      level === 'perfect' && model.rules.isSolved
        ? 'Against Perfect, that is the best there is.'
        : `${game.board.includes(null) ? 'No move is left' : 'The board is full'}, and nobody has a line.`;
    return { mood: 'drawn', headline: 'It’s a draw', aside };
  }
  const isLoss = you !== null && winner !== you;
  const [line, second] = game.winningLines;
  const next = model instanceof LocalGame && model.nextLevel;
  return {
    mood: model.resigned !== null ? 'resigned' : isLoss ? 'lost' : 'won',
    headline: winsPhrase(model, winner) + (isLoss ? '' : '!'),
    aside: second ? 'Two lines at once!' : line ? describeLine(line, model.rules) : '',
    ...(level &&
      next && {
        news: `That beats ${levelName(level, game.rules)}. Ready for ${levelName(next, game.rules)}?`,
      }),
  };
}
