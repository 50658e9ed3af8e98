/** The words of a lesson, from lines of play that are given here in place of a search. */

import { parseMoves, readSquare } from '../../src/engine/rules/parsing';
import { explainCure, explainLesson } from '../../src/words/lessons';

const who = (player) => ({ name: ['Ann', 'Bo'][player], isYou: false });

/** Reads "the game | the mistake and its line | the better line". A line may end in its result. */
function readTurn(variant: string, text: string) {
  const [moves, played, better] = text.split('|').map((part) => part.trim());
  const from = parseMoves(moves, variant);
  const readLine = (line: string) => ({
    line: line.match(/[a-o]\d+/g)!.map((name) => readSquare(name, from.rules)),
    result: /win|draw/.exec(line)?.[0] ?? null,
    moves: [],
  });
  const { line, result } = readLine(played);
  const before = { ...readLine(better), chance: 0.5 };
  const after = { line: line.slice(1), result, chance: 0.8 };
  return { from, square: line[0], player: from.turn, before, after };
}

test.each([
  [
    'f8 a1 g8 a3 h8 | a5 i8 win | i8',
    'a5 leaves X’s three open: X makes four at i8, with two ways to win. Playing there first looks better: it stops an open three in row 8.',
  ],
  [
    'i9 k7 j7 k6 j9 i6 | j10 j6 win | k9',
    'j10 makes a threat, but the block at j6 starts a winning attack. k9 looks better: it blocks a line of two in column k.',
  ],
  [
    'o7 c13 o9 e11 | f10 d11 c11 e10 e9 f9 | o8',
    'f10 lets O start an attack at d11. o8 looks better: it attacks first, and makes an open three in column o.',
  ],
  [
    'i7 g5 h8 h4 h9 i5 | i9 h5 win | h7 win',
    'i9 lets O start a winning attack at h5. h7 would win: it makes an open three in column h, and more threats follow.',
  ],
  [
    'i7 g5 h8 h4 h9 i5 | h10 a1 | h7 win',
    'h10 seems to miss a forced win. h7 would win: it starts a chain of threats that O cannot stop.',
  ],
  [
    'h8 j6 i8 j10 h7 k7 h9 h10 i9 l8 | g7 i5 win | i5 win',
    'Playing there first keeps a forced win: it stops an open three on the diagonal.',
  ],
  ['h8 a1 | o15 a2 | i9 win', 'i9 would win: it prepares threats that O cannot stop.'],
  // Both stop the open three, so that is no reason for either.
  [
    'g9 f9 g10 f10 h10 f8 | f11 g8 h7 d8 h8 h9 f7 | f7',
    'f11 lets O start an attack at g8. f7 looks better: it blocks the line in column f on the side the attack needs.',
  ],
  [
    'i9 g9 i7 h10 j8 | g8 k9 win | h6',
    'h6 looks better: it blocks a line that the attack needs, on the diagonal.',
  ],
  [
    'c3 f6 c6 g5 | c5 c4 e3 e7 h4 d4 e4 d5 | d5',
    'c5 makes a threat in vain: the block at c4 leaves O an attack. d5 looks better: it takes a square that the attack needs.',
  ],
  [
    ' | d14 f12 | i7',
    'd14 is so near the edge that few lines fit. i7 looks better: it has room for lines all around.',
  ],
  [
    'l2 | l14 l4 | j4',
    'l14 is too far off to build a line or block one. j4 looks better: it stays near the other marks.',
  ],
  [
    'h8 h9 | i8 c3 | g8',
    'i8 cuts X’s chances from about 50% to 20%. g8 looks better, by estimate.',
  ],
])('in five in a row, %s: %s', (text, lesson) => {
  expect(explainLesson(readTurn('15x15-5', text), who)).toContain(lesson);
});

test.each([
  [
    'h9 d8 c5 g6 c8 h6 f7 g2 b4 e1 f1 i2 g4 c1 | i1 h2 | h2',
    'i1 sends O to the top right board, where h2 wins it. Playing there first looks better: it blocks a line in the top right board.',
  ],
  [
    'f2 h6 d9 c8 g4 a3 b9 f7 h3 f9 h7 d2 b4 d1 c1 i3 g9 b7 f3 i7 g1 a2 c4 i1 i2 i4 h1 f1 g3 b8 f5 g6 c7 h2 f4 g2 a4 b3 e9 e7 e3 f8 h4 | e1 i9 win | d3',
    'e1 wins a board, but gives X a free choice, and a forced win. d3 looks better: it wins the same board, but sends X to a board with nothing to win.',
  ],
  [
    'f6 i9 g8 a5 b4 e1 d2 c5 i4 i1 h3 e9 f8 h6 e8 d6 b9 d8 b6 d9 c7 h1 f1 g1 a2 b5 f5 h4 e2 f4 e5 d4 | b2 e4 win | b3',
    'b3 looks better: it gives up only a board that does not make two in a row.',
  ],
  [
    'a2 c4 g1 a1 c3 g8 a6 c9 i9 h8 d6 c7 g2 b4 d3 c8 h5 d5 b5 e5 e6 | f9 i8 | f7',
    'f7 looks better: it leaves X fewer ways to avoid giving something away.',
  ],
  [
    'f5 h6 f8 i6 i8 g6 b8 e5 f6 g9 a9 c7 g1 c1 g3 b7 f3 g8 c4 g2 c6 g7 b2 e6 e8 e4 d3 a7 c2 | e1 e3 | a2',
    'a2 looks better: it sends X where winning the board gives O something back.',
  ],
  [
    'e5 d6 c8 h6 e9 d9 c7 h3 e8 d4 c1 i1 i3 g7 c2 h4 e1 f3 h7 d1 c3 i9 | g9 c9 i7 h1 f1 h2 | h8 d5 c4 h1 f1 g2 b4 d2 a4',
    'h8 looks better: it should keep O from winning the top right board.',
  ],
  [
    'f6 i9 g8 a5 b4 e1 d2 c5 i4 i1 h3 e9 f8 h6 e8 d6 b9 d8 b6 d9 c7 h1 f1 g1 a2 b5 f5 h4 e2 f4 e5 d4 | b2 e4 | a1',
    'where e4 wins it, making two',
  ],
  [
    'd6 a9 c9 i9 g9 a7 b3 e9 e8 d4 a1 c2 i4 i1 g1 a2 b4 d2 c5 h4 f1 i2 | i6 i8 | h6 f9 i8 i6 g8 c6 h8',
    'h6 looks better: it should lead to winning the bottom right board.',
  ],
  [
    'e5 d6 c8 h6 e9 d9 c7 h3 e8 d4 c1 i1 i3 g7 c2 h4 e1 f3 h7 d1 c3 i9 | g9 c9 i7 h1 f1 h2 | h8',
    'g9 seems to give O the top right board soon. h8 looks better: it blocks a line in the bottom right board.',
  ],
  [
    'f5 h6 e7 f2 h4 d2 c5 g6 a7 b2 f6 g8 c4 g3 a9 a8 c6 g7 a3 c9 h9 e9 f7 h3 d7 b1 d3 c7 g1 a1 b3 g9 b7 e2 | d6 b8 e5 d4 c3 h5 e4 i3 e6 i4 win | e5 draw',
    'd6 lets O force a win, by leaving X only moves that give something away. e5 would draw: it sends O to the center board, with nothing to win.',
  ],
  [
    'f5 h6 f8 i6 i8 g6 b8 e5 f6 g9 a9 c7 g1 c1 g3 b7 f3 g8 c4 g2 c6 g7 b2 e6 e8 e4 d3 a7 c2 e1 | d2 b4 win | e3',
    'd2 sends O to the middle left board, the last one needed for a line. e3 looks better: it wins the top center board.',
  ],
  [
    'd4 c1 h2 e6 e8 d6 b8 f6 h8 f7 g1 a2 b5 d7 b2 e7 e2 f1 i3 g8 a4 a1 b1 f2 | h5 f3 win | g4',
    'h5 gives O a free choice to play f3, which wins the game. g4 looks better: it keeps O away from the winning square.',
  ],
  // Both moves win a small board and give a free choice.
  [
    'i9 h8 e5 d5 b5 f4 h2 d4 a1 c2 g6 a9 c8 i5 g4 a2 a5 c4 i1 h3 d9 b9 e8 e4 f1 g3 c9 g8 c5 h6 f7 i3 i8 g5 | i7 a7 b2 a8 win | c7 win',
    'i7 lets O force a win, with only the bottom left board still needed. c7 would win: it wins the bottom left board, which O needs too.',
  ],
])('in ultimate, %s: %s', (text, lesson) => {
  expect(explainLesson(readTurn('ultimate', text), who)).toContain(lesson);
});

test.each([
  [
    'o7 c13 o9 e11 | f10 d11 | o8',
    'o8 attacks first, and makes an open three in column o. Your chances are about 50% with o8, and 20% with f10.',
  ],
  [
    'f8 a1 g8 a3 h6 a5 h7 o1 | o15 a2 win | h8 win',
    'h8 makes two threats at once. Only one can be blocked. h8 wins by force, while o15 loses.',
  ],
])('the better move of %s is set against the mistake', (text, words) => {
  const cast = (player) => ({ ...who(player), isYou: player === 0 });
  expect(explainCure(readTurn('15x15-5', text), cast)).toBe(words);
});
