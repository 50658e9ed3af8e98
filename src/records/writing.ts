import type { Game } from '../engine/rules/game';
import { nameCoordinates } from '../engine/rules/notation';
import { describeBoard } from '../words/boards';

/** Whether a game's moves tell all of it. Other clients store a board without them. */
export function hasRecord({ board, moves }: Game): boolean {
  return moves.length > 0 && board.filter((cell) => cell !== null).length === moves.length;
}

/** A line for people, which `readRecord` reads back: "Ultimate, O starts: e5 d4". */
export function writeRecord({ rules, firstPlayer, moves }: Game): string {
  const squares = moves.map((square) => nameCoordinates(square, rules));
  return `${describeBoard(rules).name}${firstPlayer === 1 ? ', O starts' : ''}: ${squares.join(' ')}`;
}
