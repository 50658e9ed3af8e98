import { readMovesLink, writeMovesLink } from '../../src/api/links';
import { pick, seededRandom } from '../../src/engine/random';
import { type Game, gameKey, startGame } from '../../src/engine/rules/game';
import { decodeFile, readRecord } from '../../src/records/reading';
import { RecordError } from '../../src/records/record';
import { writeRecord } from '../../src/records/writing';

const read = (text: string) => writeRecord(readRecord(text).game);
const PSQ = 'Piskvorky 15x15, 11:11, 0\r\n';

test.each([
  'h8i9j10',
  'H8 I9 J10',
  '1. h8 i9 2. j10',
  '1.h8 i9\n2.j10 1-0',
  '1) h8, 2) i9, 3) j10 ½-½',
  'h8, i9,\r\nj10.',
  'ｈ８ ｉ９ ｊ１０',
  '“h8-i9-j10”',
  'https://www.gomocalc.com/#/h8i9j10',
  'Look at https://gomocalc.com/#/h8i9j10, will you?',
  '[21:04] Ann: Five in a row: h8 i9 j10',
  'Gomoku 15x15\nh8 i9 j10',
  'See <http://localhost:8080/#board=15x15-5&amp;moves=h8i9j10>.',
  `${PSQ}8,8,0\r\n9,9,120\r\n10,10,3\r\nONE.zip\r\nTWO.zip\r\n-1\r\n1,Freestyle15_1\r\n`,
  `\ufeff${PSQ}8, 8\n9, 9\n\n10, 10`,
  '(;GM[4]SZ[15]PB[Ann]PW[Bo];B[hh];W[ii];B[jj])',
  '(\n;FF[4]GM[4]C[a (b\\] ;B[aa\\]]\n;B[hh]\nC[good] ; W [ii](;B[jj];)(;B[aa];W[bb]))',
  '(;GM[4]RE[B+R];B[hh];W[ii];B[jj];W[])',
])('%j is read', (text) => {
  expect(read(text)).toBe('Five in a row: h8 i9 j10');
});

test.each([
  ['ultimate e5d4', 'Ultimate: e5 d4'],
  ['#board=ultimate&first=o&moves=e5d4', 'Ultimate, O starts: e5 d4'],
  ['7x7-4 d3 d4', '7 × 7, 4 in a row: d3 d4'],
  ['Five in a row, 9x9: e5', '9 × 9, 5 in a row: e5'],
  ['4 in a row, 7x7: d3', '7 × 7, 4 in a row: d3'],
  ['Six in a row (O to start): d3', '15 × 15, 6 in a row, O starts: d3'],
  ['Tic-tac-toe: b2', 'Classic: b2'],
  ['Ultimate tic-tac-toe, O begins: e5', 'Ultimate, O starts: e5'],
  ['3x3: b2 a1', 'Classic: b2 a1'],
  ['(;GM[4]SZ[13];W[ac])', '13 × 13, 5 in a row, O starts: a3'],
  [`${PSQ}1,3,0`, 'Five in a row: a3'],
])('%j names its board, and who started', (text, expected) => {
  expect(read(text)).toBe(expected);
});

test.each([
  ['', 'no moves'],
  ['h8 i9 h8', 'Move 3, “h8”: h8 is taken.'],
  ['h8 p9', 'Move 2, “p9”: A board of 15 × 15 has no such square.'],
  ['h8 i0', 'Move 2, “i0”: A board'],
  ['h8 i 9', 'Move 2, “i”: That is not a square'],
  ['h8 i9: j10 j10', 'Move 4'],
  ['Ultimate: e5 a1', 'Move 2, “a1”: You cannot play in the top left board now.'],
  ['Classic: a1 a2 b1 b2 c1 c2', 'Move 6, “c2”: The game is over.'],
  ['Renju: h8 i9', 'other rules (Renju)'],
  ['19x19: h8', 'Its board is 19 × 19, and our largest is 15 × 15.'],
  ['Gomoku 19: h8', 'Its board is 19 × 19'],
  [`${PSQ}8,8,0\n1O,10,0`, 'Line 3'],
  [`${PSQ}8,8,0\n-1\n${PSQ}8,8,0`, 'more than one game'],
  ['(;SZ[9]KM[6.5];B[ee])', 'It is a record of Go.'],
  ['#board=chess&moves=e4', 'no board named “chess”'],
  ['Piskvorky 20x20, 11:11, 0\n8,8,0', 'Its board is 20 × 20'],
  ['Piskvorky 15x10, 11:11, 0\n8,8,0', 'ours are square'],
  [`${PSQ}8,8,0\n9;x\n10,10,0`, 'Line 3, “9;x”: That is not a move'],
  [`${PSQ}8,8,0\n8,8,5`, 'Line 3, “8,8,5”: h8 is taken.'],
  [`${PSQ}8,8,0\na\nb\n-1\n1,Standard1`, 'other rules (Standard)'],
  ['(;GM[1]SZ[19];B[hh])', 'It is a record of Go.'],
  ['(;GM[4]RU[Renju];B[hh])', 'other rules (Renju)'],
  ['(;GM[4]AB[aa];W[hh])', 'sets up stones'],
  ['(;GM[4];B[hh];B[ii])', 'Move 2, “B[ii]”: Players take turns.'],
  ['(;GM[4];B[hh];W[];B[ii])', 'Move 2, “W[]”: Here, nobody can pass.'],
  ['(;GM[4];B[hh];W[i', 'It breaks off'],
  ['(;GM[4];B[hh])(;GM[4];B[ii])', 'more than one game'],
])('%j is refused: %s', (text, message) => {
  expect(() => readRecord(text)).toThrow(message);
});

test('more than 1 MB is refused', () => {
  expect(() => readRecord(' '.repeat(1_000_001))).toThrow('over 1 MB');
  expect(() => decodeFile(new Uint8Array(1_000_001))).toThrow('over 1 MB');
});

test('a file’s names are read in its encoding, and what is no text is refused', () => {
  const sgf = (name: string, more = '') => `(;GM[4]${more}PB[${name}];B[hh])`;
  const names = [
    Buffer.from(sgf('Zoë')),
    Buffer.from(`\ufeff${sgf('Zoë')}`, 'utf16le'),
    Buffer.from(sgf('Zoë'), 'latin1'),
    Buffer.from(sgf('\xd6\xd0', 'CA[GB2312]'), 'latin1'),
  ].map((bytes) => readRecord(decodeFile(bytes)).players?.[0]);
  expect(names).toEqual(['Zoë', 'Zoë', 'Zoë', '中']);
  expect(() => decodeFile(Buffer.from('\x89PNG\0\0', 'latin1'))).toThrow('It is not text.');
});

describe('seeded games', () => {
  const random = seededRandom(23);
  const variants = [
    'classic',
    '5x5-4',
    '5x5-5',
    '4x4-3',
    '7x7-4',
    '15x15-5',
    '15x15-6',
    'ultimate',
  ];
  const games = variants.flatMap((variant) =>
    [0, 1, 0, 1].map((first) => {
      let game = startGame(variant, first);
      do game = game.play(pick(game.legalMoves, random));
      while (game.status === 'playing' && random() > 0.03);
      return game;
    }),
  );
  const listForms = (game: Game) => {
    const forms = [writeRecord(game), writeMovesLink('https://example.org/play/', game)];
    if (game.variant !== '15x15-5') return forms;
    const pairs = game.moves.map((square) => [square % 15, Math.floor(square / 15)]);
    const nodes = pairs.map((pair, at) => {
      const letters = String.fromCharCode(...pair.map((it) => it + 97));
      return `;${'BW'[(at + game.firstPlayer) % 2]}[${letters}]`;
    });
    const psq = PSQ + pairs.map(([x, y]) => `${x + 1},${y + 1},0\r\n`).join('');
    return [...forms, `(;GM[4]SZ[15]${nodes.join('')})`, ...(game.firstPlayer ? [] : [psq])];
  };

  test('come back the same from every form', () => {
    for (const game of games)
      for (const text of listForms(game))
        expect(gameKey(readRecord(text).game)).toBe(gameKey(game));
    expect(readMovesLink(writeMovesLink('http://a/', games[0], 0))?.move).toBe(0);
  });

  test('that are damaged give a game or a message, and no other error', () => {
    const scraps = [
      '',
      ' ',
      '(',
      ')',
      '[',
      ']',
      ';',
      ':',
      '0',
      '99',
      'z',
      '\n',
      '\x1b[2J',
      '%',
      '😀',
    ];
    const outcomes = new Set();
    for (const text of games.flatMap(listForms)) {
      for (let round = 0; round < 20; round++) {
        const at = Math.floor(random() * text.length);
        try {
          readRecord(
            text.slice(0, at) + pick(scraps, random) + text.slice(at + pick([0, 1, 9], random)),
          );
          outcomes.add('read');
        } catch (error) {
          outcomes.add(
            error instanceof RecordError && !/\p{Cc}/u.test(error.message) ? 'refused' : error,
          );
        }
      }
    }
    expect(outcomes).toEqual(new Set(['read', 'refused']));
  });
});
