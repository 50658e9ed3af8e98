import { playOnFrom } from '../../src/model/game/setup';
import { summarizeBriefly } from '../../src/words/titles';
import { contentOf, played } from '../support/games';
import { until } from '../support/until';
import { type Harness, withHarness } from './harness';

let app: Harness;
withHarness((harness) => (app = harness));

test('a move on an earlier position begins a side line, and the game stays as it is', async () => {
  app.start([4, 0, 8, 2]);
  await app.save();
  app.model.view(2);
  app.tab.choose(1);
  app.tab.chooseDigit(6);
  expect(app.tab.scene).toMatchObject({ phase: 'side-line', headline: 'What if…' });
  expect([app.model.sideLine?.fork, app.tab.scene.game.moves]).toEqual([2, [4, 0, 1, 6]]);
  app.tab.choose(7);
  expect(app.tab.scene.news).toBe('Ann plays bottom center. Three in a row, in the middle column.');
  expect([app.model.score, app.model.saveState.kind]).toEqual([[0, 0, 0], 'saved']);
  app.model.view(Infinity);
  expect([app.tab.scene.phase, app.tab.scene.game.moves]).toEqual(['playing', [4, 0, 8, 2]]);
  expect(await app.storedMoves()).toEqual([[4, 0, 8, 2]]);
});

test('steps go along the side line, and another move takes the place of its rest', () => {
  app.start([4, 0, 8, 2]);
  app.model.view(3);
  app.tab.choose(5);
  app.model.step(-3);
  app.model.step(Infinity);
  expect(app.model.shown.moves).toEqual([4, 0, 8, 5]);
  app.model.step(-3);
  app.tab.choose(7);
  expect([app.model.sideLine?.fork, app.model.line.moves]).toEqual([1, [4, 7]]);
});

test('the computer does not answer in a side line', () => {
  app.start([4, 0], { computer: [null, 'easy'] });
  app.model.view(0);
  app.tab.choose(1);
  expect([app.model.isThinking, app.tab.scene.playable.length]).toEqual([false, 8]);
});

test('a win from a position is marked, here and after a reload, and earns nothing', async () => {
  const from = played([4, 1, 0, 2]);
  const setup = { players: ['Ann', 'Bo'], computer: [null, null] } as const;
  app.workspace.start(playOnFrom(setup, from, { level: 'hard', side: 1 }));
  expect(app.model.canUndo).toBe(false);
  app.play(8);
  await app.saveState('saved');
  app.reload();
  expect([app.model.score, app.model.nextLevel]).toEqual([[0, 0, 0], undefined]);
  expect(app.tab.scene.news).toBe('It was played from a position, so it does not count.');
  const [saved] = (await app.elsewhere.list()).games;
  expect(summarizeBriefly(saved, false)).toEqual(['Won', 'From a position']);

  app.model.playAgain();
  await until(() => expect(app.model.game.moves).toHaveLength(1));
  expect(app.model.content.givenMoves).toBeUndefined();
});

test('the mark of a position comes with a game from the server, and a new level keeps the position', async () => {
  const content = contentOf([4, 1, 0, 2], { computer: [null, 'hard'], givenMoves: 4 });
  await app.workspace.open(await app.elsewhere.create('given', content));
  app.model.changePlayers({ ...content, computer: [null, 'easy'] });
  app.play(8);
  expect([app.model.game.winner, app.model.score]).toEqual([0, [0, 0, 0]]);
});
