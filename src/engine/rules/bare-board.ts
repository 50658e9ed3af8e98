import { countMarks, other, type Player, PLAYERS } from './board';
import { BoardError } from './errors';
import { Game } from './game';
import { findLines, findWinner } from './lines';
import { MARKS } from './notation';
import { CLASSIC } from './variants';

/**
 * A classic game that begins at `board`, as other clients store no moves. `firstPlayer` counts only
 * where the marks leave it open.
 *
 * @throws BoardError if no game reaches the board.
 */
export function startFromBoard(board: readonly unknown[], firstPlayer: Player = 0): Game {
  const cells = board.filter((cell) => cell === null || cell === 0 || cell === 1);
  if (board.length !== 9 || cells.length !== 9) {
    throw new BoardError('bad-cells', 'A board has nine squares, each X, O or empty.');
  }
  const x = countMarks(cells, 0);
  const o = countMarks(cells, 1);
  if (Math.abs(x - o) > 1) {
    throw new BoardError('too-many-marks', `Players take turns, but X has ${x} and O has ${o}.`);
  }
  if (PLAYERS.every((player) => findLines(cells, player).length > 0)) {
    throw new BoardError('two-winners', 'Both players have three in a row.');
  }
  const winner = findWinner(cells);
  if (x === o) return new Game(CLASSIC, cells, winner === null ? firstPlayer : other(winner));

  const leader = x > o ? 0 : 1;
  if (winner === other(leader)) {
    throw new BoardError('played-after-win', `Play went on after ${MARKS[winner]} had won.`);
  }
  return new Game(CLASSIC, cells, leader);
}
