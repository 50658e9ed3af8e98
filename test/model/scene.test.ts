/** What a tab shows and says, with no browser. */

import { playAll, startGame } from '../../src/engine/rules/game';
import { readSquare } from '../../src/engine/rules/parsing';
import { Commentary } from '../../src/model/commentary';
import { sleep } from '../../src/util/sleep';
import { type Harness, withHarness } from './harness';

let app: Harness;
withHarness((harness) => (app = harness));

const WON = [0, 3, 1, 4, 2];
const DRAWN = [0, 1, 2, 4, 3, 5, 7, 6, 8];
const BO_IS = (level) => ({ computer: [null, level] as const });

function on(variant: string, moves = '') {
  const start = startGame(variant);
  const squares = moves
    .split(' ')
    .filter(Boolean)
    .map((name) => readSquare(name, start.rules));
  return { game: playAll(start, squares) };
}

function read() {
  const { phase, mood, headline, remark, news, aside } = app.tab.scene;
  return [phase, mood, headline, remark || news || aside].join(' | ');
}

function listen() {
  const moments: string[] = [];
  app.workspace.happened.connect((_, { kind, text }) => moments.push(`${kind}: ${text}`));
  return moments;
}

test.each([
  [[], {}, 'playing | playing | Ann’s turn | Pick a square. Three in a row wins.'],
  [[4], {}, 'playing | playing | Bo’s turn | Ann played center.'],
  [[4], { players: ['Al', 'Al'] }, 'playing | playing | Al (O)’s turn | Al (X) played center.'],
  [[4], BO_IS('easy'), 'playing | thinking | Bo is thinking… | You played center.'],
  [[4, 0], BO_IS('easy'), 'playing | playing | Your turn | Bo played top left.'],
  [WON, {}, 'over | won | Ann wins! | Three in a row, in the top row.'],
  [[0, 3, 2, 5, 4, 6, 7, 8, 1], {}, 'over | won | Ann wins! | Two lines at once!'],
  [WON, BO_IS('easy'), 'over | won | You win! | That beats Easy. Ready for Medium?'],
  [WON, { computer: ['hard', null] }, 'over | lost | Ann wins | Three in a row, in the top row.'],
  [DRAWN, {}, 'over | drawn | It’s a draw | The board is full, and nobody has a line.'],
  [
    DRAWN,
    BO_IS('perfect'),
    'over | drawn | It’s a draw | Against Perfect, that is the best there is.',
  ],
  [[], on('15x15-5'), 'playing | playing | Ann’s turn | Pick a square. Five in a row wins.'],
  [[], on('ultimate', 'd4'), 'playing | playing | Bo’s turn | Play in the top left board.'],
  [
    [],
    on('4x4-4', 'a1 b1 c2 d2 b3 a3 d4 c4 b2 c3 d1 a4'),
    'playing | playing | Ann’s turn | Nobody can win any more.',
  ],
])('the scene of %j with %#', (moves, more, expected) => {
  app.start(moves, more);
  expect(read()).toBe(expected);
});

test('a look back shows its own position', () => {
  const model = app.start([4, 0, 8]);
  model.view(2);
  expect(read()).toBe(
    'past | past | Move 2 of 3 | Bo played top left. Pick a square to try a move from here.',
  );
  expect(app.tab.scene).toMatchObject({ game: { moves: [4, 0] }, active: 1 });
  model.view(0);
  expect(read()).toBe('past | past | The start | Pick a square to try a move from here.');
});

test('a save is told once it has landed, and until the next move', async () => {
  app.start([4]).save();
  expect(app.tab.scene.news).toBe('');
  await app.saveState('saved');
  expect(app.tab.scene.news).toBe('Saved. Later moves save themselves.');
  app.play(0);
  await app.saveState('saved');
  expect(app.tab.scene.news).toBe('');
});

test('an undo in a game that was looked back on says that it is a copy', () => {
  app.start(WON).undo();
  expect(app.tab.scene.news).toBe('This is a copy. The saved game stays as it is.');
});

describe('a choice', () => {
  const SENT = on('ultimate', 'd4');

  test.each([
    [[4], {}, 4, 'Center is taken by X.', undefined],
    [WON, {}, 8, 'The game is over.', undefined],
    [[4], BO_IS('easy'), 0, 'It is not your turn.', undefined],
    [[], SENT, 80, 'i9 is not where the last move sends you. Play in the top left board.', true],
    [
      [],
      on('ultimate', 'e4 e2 d4 b2 f4 h2'),
      40,
      'e5 is in a closed board. Play in any open board.',
      true,
    ],
  ])('that is refused says why: %#', (moves, more, square, text, isShown) => {
    app.start(moves, more);
    const moments = listen();
    app.tab.choose(square);
    expect(moments).toEqual([`refusal: ${text}`]);
    expect(app.tab.scene.remark).toBe(isShown && text);
  });

  test('of a small square by a finger aims first, and plays with a second tap there', () => {
    const model = app.start([], on('15x15-5'));
    app.tab.choose(0, true);
    app.tab.choose(112, true);
    expect(app.tab.scene).toMatchObject({ aimed: 112, remark: 'Tap again to play h8.' });
    expect(model.game.moves).toEqual([]);
    app.tab.choose(112, true);
    expect([model.game.moves, app.tab.scene.aimed]).toEqual([[112], undefined]);
  });

  test('that takes two taps is explained before the first, while there is one to make', () => {
    app.start([], on('15x15-5'));
    app.tab.explainTaps(true);
    expect(app.tab.scene.remark).toBe('Pick a square. Five in a row wins. Tap twice to play.');
    app.tab.choose(112, true);
    expect(app.tab.scene.remark).toBe('Tap again to play h8.');
    app.tab.choose(112, true);
    app.model.view(0);
    expect(app.tab.scene.remark).not.toContain('Tap twice');
  });

  test('by digit goes to the small board in play, and nowhere if there is a choice of them', () => {
    const model = app.start([], on('ultimate'));
    app.tab.chooseDigit(4);
    app.play(30);
    app.tab.chooseDigit(8);
    expect(model.game.moves).toEqual([30, 20]);
  });
});

describe('moments', () => {
  test('tell of each move, undo, end and round once, and of nothing that was only opened', () => {
    const moments = listen();
    const model = app.start([0, 3, 1]);
    app.play(8);
    model.undo();
    model.view(1);
    model.view(3);
    app.play(4, 2);
    model.playAgain();
    expect(moments).toEqual([
      'move: Bo played bottom right.',
      'undo: Bo took back bottom right.',
      'move: Bo played center.',
      'end: Ann played top right.',
      'round: ',
    ]);
  });

  test('tell of a small board that is won', () => {
    const moments = listen();
    app.start([], on('ultimate', 'e4 e2 d4 b2'));
    app.play(32);
    expect(moments).toEqual(['move: Ann played f4. That wins the center board.']);
  });

  test('reach a screen reader as one sentence, with how the game stands', async () => {
    const commentary = new Commentary(app.workspace);
    const said: string[] = [];
    commentary.changed.connect((_, sentence) => said.push(sentence));
    for (const act of [
      () => app.start(),
      () => app.play(0, 3, 1),
      () => app.play(4),
      () => app.play(2),
    ]) {
      act();
      await sleep(0);
    }
    expect(said).toEqual([
      'New game: Ann vs Bo. Ann’s turn.',
      'Ann played top left. Bo played middle left. Ann played top center. Bo’s turn.',
      'Bo played center. Ann’s turn.',
      'Ann played top right. Ann wins!',
    ]);
  });
});

test('a saved move is announced for its own tab alone, and builds no scene', async () => {
  const others = [app.start([0]), app.start([1])];
  app.start([4]);
  await app.save();
  const decorate = jest.fn((scene) => scene);
  app.workspace.forEachTab((tab) => tab.decorate(decorate));
  const changed = jest.fn();
  for (const model of others) model.changed.connect(changed);
  const tabs = new Set();
  app.workspace.changed.connect((_, { tab }) => tabs.add(tab));
  app.play(0);
  await app.saveState('saved');
  expect([...tabs]).toEqual([app.tab]);
  expect([changed.mock.calls, decorate.mock.calls]).toEqual([[], []]);
});

test('each move in ultimate says where to play, also if that stays the same', async () => {
  const sentences: string[] = [];
  new Commentary(app.workspace).changed.connect((_, sentence) => sentences.push(sentence));
  app.start([], on('ultimate', 'f5'));
  await sleep(0);
  app.tab.chooseDigit(5);
  await sleep(0);
  expect(sentences.at(-1)).toBe('Bo played i5. Ann’s turn. Play in the middle right board.');
});
