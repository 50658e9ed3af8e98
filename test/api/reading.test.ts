/** test/server/test_reading.py holds the server to the same fixtures. */

import { createHash } from 'node:crypto';
import { readGame } from '../../src/api/reading';
import everyBoard from '../fixtures/every-board.json';
import readings from '../fixtures/readings.json';

function read(stored: object) {
  const content = readGame({ players: ['Ann', 'Bo'], board: Array(9).fill(null), ...stored });
  if (!content.game) return { ...content, status: 'unplayable' };
  const { board, firstPlayer, moves, status, turn, winner } = content.game;
  const next = status === 'playing' ? turn : null;
  return { ...content, board, firstPlayer, moves, status, winner, turn: next };
}

test.each(readings)('$name', ({ stored, reading }) => {
  expect(read(stored)).toMatchObject(reading);
});

test('reads each of the 19,683 boards as the server does', () => {
  const hash = createHash('sha256');
  for (let number = 0; number < 3 ** 9; number++) {
    const board = [...number.toString(3).padStart(9, '0')].map((digit) => [null, 0, 1][+digit]);
    for (const first of [0, 1]) {
      const { status, firstPlayer, turn, winner }: Record<string, unknown> = read({
        board,
        firstPlayer: first,
      });
      hash.update(JSON.stringify([status, firstPlayer, turn, winner]));
    }
  }
  expect(hash.digest('hex')).toBe(everyBoard.sha256);
});
