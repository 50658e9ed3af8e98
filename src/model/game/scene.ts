import type { Grade } from '../../engine/report';
import { other, type Player } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import { joinSentences } from '../../util/text';
import { describeBoard, describeLine, whereToPlay } from '../../words/boards';
import { HEADLINES, PLAY } from '../../words/game';
import type { GameModel } from './game-model';
import { describeMove } from './moments';

export type Mood = 'playing' | 'thinking' | 'past' | 'won' | 'lost' | 'drawn' | 'abandoned';

/** What a square shows beside its mark. */
export interface Annotation {
  readonly flag?:
    'hint' | 'blunder' | 'doubtful' | 'better' | 'threat' | 'right' | 'wrong' | 'unsent';
  /** Its place in a forced line, from 1, and who plays it there. */
  readonly step?: { readonly number: number; readonly player: Player };
  /** What a move here is worth to the mover, in as little room as a small square has, and in words. */
  readonly value?: { readonly text: string; readonly spoken: string; readonly isBest: boolean };
  readonly label?: {
    /** Whose color it has. */
    readonly player: Player | null;
    readonly text: string;
    /** The same in as little room as a square has. */
    readonly shortText: string;
    readonly detail: string;
    readonly tooltip: string;
  };
}

/** A row of marks or a small board that is talked about. With no player, it is advice. */
export interface Highlight {
  readonly line?: readonly number[];
  readonly zone?: number;
  readonly player?: Player;
}

/** For how long a replay shows a move, and whether it stops there for the player to read. */
export interface Pace {
  readonly ms: number;
  readonly holds: boolean;
}

/** All that a tab shows, and what a choice of a square does there. */
export interface Scene {
  /** It picks the buttons. Here it is `playing`, `past`, `side-line` or `over`, and plugins have more. */
  readonly phase: string;
  readonly mood: Mood;
  /** The position on the board. */
  readonly game: Game;
  /** Whose card stands out. */
  readonly active: Player | null;
  readonly playable: readonly number[];
  /** Takes one of the playable squares. */
  readonly choose: (square: number) => void;
  /** The move at which "Back to the game" ends a side line, if that is not the last. */
  readonly returnsTo?: number;
  /** The square at which a first tap has aimed. */
  readonly aimed?: number;
  readonly annotations: Partial<Record<number, Annotation>>;
  readonly highlights?: readonly Highlight[];
  readonly pace?: Pace;
  /** The grades of the moves, from the first. */
  readonly grades?: readonly (Grade | undefined)[];
  /** A word on each player's play, for their card. */
  readonly verdicts?: readonly string[];
  readonly headline: string;
  /** The answer to the last tap. The line under the headline has this, or else `news` or `aside`. */
  readonly remark?: string;
  /** A screen reader is told the news, and not the aside. */
  readonly news: string;
  readonly aside: string;
}

/** The scene of any kind of game, to which its kind and the plugins add. */
export function buildScene(model: GameModel): Scene {
  const { shown: game, isPlaying, isMyTurn } = model;
  const last = game.history.at(-1);
  const lastMove = last ? describeMove(model, last) : '';
  const scene: Scene = {
    phase: 'playing',
    mood: 'playing',
    game,
    active: isPlaying ? game.turn : null,
    playable: model.playableSquares,
    choose: (square) => model.play(square),
    annotations: {},
    headline: isPlaying ? HEADLINES.turn(model.who(game.turn)) : HEADLINES.waiting,
    news: '',
    aside: '',
  };
  if (model.sideLine) return showSideLine(allowBranching(scene, model), model);
  if (model.isViewingPast) {
    const headline = HEADLINES.past(game.moves.length, model.game.moves.length);
    const past = { phase: 'past', mood: 'past', active: last?.player ?? null } as const;
    return { ...allowBranching(scene, model), ...past, headline, news: lastMove };
  }
  if (model.isOver) return showEnding({ ...scene, phase: 'over' }, model);

  const { rules } = game;
  const { rule } = describeBoard(rules);
  // A 3 × 3 game ends a move or two later anyway.
  const isUnwinnable = isPlaying && rules.size > 3 && !rules.canBeWon(game.board);
  const guidance = isMyTurn && last ? whereToPlay(game) : '';
  const aside = lastMove || (isMyTurn ? PLAY.pickSquare(rule) : rule);
  return { ...scene, news: isUnwinnable ? PLAY.dead : guidance, aside };
}

/** A scene in which a move begins a side line, or goes on with it. */
export function allowBranching(scene: Scene, model: GameModel): Scene {
  const playable = model.allowsAnalysis ? scene.game.legalMoves : [];
  return { ...scene, playable, choose: (square) => model.branch(square) };
}

function showSideLine(scene: Scene, model: GameModel): Scene {
  const { game } = scene;
  const { fork = 0 } = model.sideLine ?? {};
  const last = game.history.slice(fork).at(-1);
  const [line] = game.winningLines;
  const next = game.status === 'playing' && joinSentences(whereToPlay(game), PLAY.bothSides);
  const end = line ? describeLine(line, game.rules) : game.status === 'drawn' && PLAY.drawn;
  return {
    ...scene,
    phase: 'side-line',
    mood: 'past',
    active: game.status === 'playing' ? game.turn : game.winner,
    returnsTo: model.isOver ? fork : undefined,
    headline: HEADLINES.sideLine,
    news: joinSentences(last && describeMove(model, last, PLAY.plays), end, next),
  };
}

function showEnding(scene: Scene, model: GameModel): Scene {
  const { you, game } = model;
  const { winner, reason } = model.outcome;
  if (winner === null) {
    const aside = game.board.includes(null) ? PLAY.noMoveLeft : PLAY.fullBoard;
    return { ...scene, mood: 'drawn', headline: HEADLINES.draw, aside };
  }
  const isLoss = you === other(winner);
  const [line, second] = game.winningLines;
  return {
    ...scene,
    active: winner,
    mood: reason ? 'abandoned' : isLoss ? 'lost' : 'won',
    headline: (isLoss ? HEADLINES.wins : HEADLINES.victory)(model.who(winner)),
    aside: second ? PLAY.twoLines : line ? describeLine(line, game.rules) : '',
  };
}

export function showsEnding({ mood }: Scene): boolean {
  return !['playing', 'thinking', 'past'].includes(mood);
}
