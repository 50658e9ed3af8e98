import type { Square } from '../../engine/rules/board';
import type { Move } from '../../engine/rules/game';
import { MARKS, squareLabel } from '../../engine/rules/notation';
import type { GameModel } from './game-model';
import { moveSentence } from './phrases';

/** Something that has just happened in a game, for what speaks, sounds or moves in answer. */
export interface Moment {
  readonly kind: 'round' | 'move' | 'end' | 'undo' | 'refusal';
  readonly model: GameModel;
  /** What happened, in a sentence. It is empty where the headline says it all. */
  readonly text: string;
  readonly square?: Square;
}

export type Standing = Pick<GameModel, 'game' | 'isOver'>;

/** What has happened in a game since it stood as `before`. */
export function momentSince(before: Standing, model: GameModel): Moment | null {
  const [old, now] = [before.game.history, model.game.history];
  const fork = now.findIndex(({ square }, at) => square !== old[at]?.square);
  const tell = (moves: Move[], verb: string): string =>
    moves.map((move) => moveSentence(model, move, verb)).join(' ');
  if (fork >= 0)
    return { kind: model.isOver ? 'end' : 'move', model, text: tell(now.slice(fork), 'played') };
  if (now.length < old.length)
    return { kind: 'undo', model, text: tell(old.slice(now.length), 'took back') };
  return model.isOver && !before.isOver ? { kind: 'end', model, text: '' } : null;
}

/** Why a square cannot be played now. */
export function refusalOf(model: GameModel, square: Square): Moment {
  const owner = model.shown.board[square] ?? null;
  const taken = owner !== null && `${squareLabel(square)} is taken by ${MARKS[owner]}.`;
  const closed = model.isViewingPast
    ? 'You are looking back.'
    : model.isOver && 'The game is over.';
  return { kind: 'refusal', model, text: closed || taken || 'It is not your turn.', square };
}
