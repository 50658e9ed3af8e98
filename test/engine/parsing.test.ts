import { parseBoard, parseSquare } from '../../src';
import { textOf } from '../support/games';

test.each([
  [4, ['B2', 'b 2', '2b', '(2,2)', '[2; 2]', '2x2', '2-2', '5.', '５', '"center"', 'the middle']],
  [0, ['a1', 'topleft', 'TopLeft', 'lefttop', 'top left corner', 'top–left!', '1/1']],
  [2, ['c1', 'upperright', '(1, 3)']],
  [7, ['b3', 'bottommiddle', 'bottom-mid']],
])('square %i may be typed in many ways', (square, texts) => {
  expect(texts.map(parseSquare)).toEqual(texts.map(() => square));
});

test.each([
  'd1',
  'a4',
  'a0',
  'b',
  'b2c',
  'topleftish',
  'stop left',
  '-5',
  '1.5',
  '1,2,3',
  '22',
  'not center',
  'middle edge',
  '<3',
  ':3',
  '(-5)',
])('%j is no square', (text) =>
  expect(() => parseSquare(text)).toThrow(expect.objectContaining({ code: 'out-of-range' })),
);

test.each(['XO. .X. ..O', 'xo.|.x.|..o', '"XO..X...O"', 'XO..X…O', 'XO.\n.X.\n..O\n'])(
  'reads the board %j',
  (text) => expect(textOf(parseBoard(text).board)).toBe('XO..X...O'),
);
