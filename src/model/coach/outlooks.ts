import type { MoveOutcome } from '../../engine/engine';
import { other, type Player } from '../../engine/rules/board';
import { MARKS } from '../../engine/rules/notation';
import { counted } from '../../util/text';
import type { GameModel } from '../game/game-model';
import { winsPhrase } from '../game/phrases';
import type { Scene, SquareNote } from '../game/scene';

/**
 * A label for each move that can be made in a position: who wins after it, and how soon. On a board
 * that already shows the mover's choice, the labels say instead that they are the alternatives.
 */
export function outlookNotes(
  model: GameModel,
  mover: Player,
  outcomes: readonly MoveOutcome[],
  { hasMoved = false } = {},
): Scene['notes'] {
  const notes = outcomes.map(({ square, result, plies }): [number, SquareNote] => {
    const winner = result === 'draw' ? null : result === 'win' ? mover : other(mover);
    const moves = Math.ceil(plies / 2);
    const distance =
      winner === null ? '' : plies === 1 ? 'at once' : `in ${counted(moves, 'move')}`;
    const label = winner === null ? 'Draw' : winsPhrase(model, winner);
    const end = winner === null ? 'it is a draw' : `${label.replace(/^You /, 'you ')} ${distance}`;
    const explanation = `If ${MARKS[mover]} goes here and both play their best, ${end}.`;
    const detail = hasMoved ? `if ${MARKS[mover]} went here` : distance;
    return [square, { outlook: { winner, label, detail, explanation } }];
  });
  return Object.fromEntries(notes);
}

export function withFlag(
  notes: Scene['notes'],
  flag: SquareNote['flag'],
  squares: readonly number[],
): Scene['notes'] {
  return { ...notes, ...Object.fromEntries(squares.map((at) => [at, { ...notes[at], flag }])) };
}
