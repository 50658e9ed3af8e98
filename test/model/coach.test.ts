import { reportOn } from '../../src/engine/coach/review';
import { SafeStorage } from '../../src/model/base/storage';
import { Coach } from '../../src/model/coach/coach';
import { Settings } from '../../src/model/settings';
import { sleep } from '../../src/util/sleep';
import { type Harness, withHarness } from './harness';

let app: Harness;
let coach: Coach;
let settings: Settings;
/** Each analysis that was asked for. It answers when the test says so. */
let asked: { signal: AbortSignal; answer: () => Promise<void>; fail: () => Promise<void> }[];

withHarness((harness) => {
  [app, asked] = [harness, []];
  settings = new Settings(
    new SafeStorage(() => ({ getItem: () => null, setItem() {}, removeItem() {} })),
  );
  coach = new Coach(
    app.workspace,
    settings,
    (game, signal) =>
      new Promise((resolve, reject) => {
        const answer = () => (resolve(reportOn(game)), sleep(0));
        const fail = () => (reject(new Error('It broke.')), sleep(0));
        asked.push({ signal, answer, fail });
      }),
  );
});

test('a hint arrives later, is announced, and lasts for one position', async () => {
  const model = app.start([0, 4, 1]);
  expect(asked).toEqual([]);
  coach.ask(model, 'hint');
  const changed = jest.fn();
  coach.changed.connect(changed);
  expect(coach.hintFor(model)).toBeNull();
  await asked[0].answer();
  expect(changed).toHaveBeenCalled();
  expect([coach.hintFor(model)?.text, coach.reportFor(model)]).toEqual([
    'Top right blocks three in a row.',
    null,
  ]);
  app.play(2);
  expect(coach.hintFor(model)).toBeNull();
});

test('while it is on, each position is analyzed once, and only the latest answer counts', async () => {
  const model = app.start([0]);
  settings.set({ coach: true });
  app.play(1);
  model.view(1);
  expect(asked.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  await asked[0].answer();
  expect(coach.reportFor(model)).toBeNull();
  await asked[1].answer();
  expect(coach.reportFor(model)?.moves.map(({ grade }) => grade)).toEqual(['best', 'blunder']);
});

test('until an answer comes, what still holds of the last one stays', async () => {
  const model = app.start([0, 1, 4]);
  settings.set({ coach: true });
  await asked[0].answer();
  const known = () => [
    coach.reportFor(model)?.moves.length,
    coach.reportFor(model)?.positions.length,
  ];
  app.play(8);
  expect(known()).toEqual([3, 4]);
  model.perform('undo');
  model.perform('undo');
  app.play(2);
  expect(known()).toEqual([2, 3]);
  await asked.at(-1)!.answer();
  expect(known()).toEqual([3, 4]);
});

test.each([
  ['turning it off', () => settings.set({ coach: false })],
  ['closing the game', () => app.workspace.close(app.model)],
])('%s cancels an analysis', (_, cancel) => {
  settings.set({ coach: true });
  app.start();
  cancel();
  expect(asked.map(({ signal }) => signal.aborted)).toEqual([true]);
});

test('an analysis that fails says so, and can be asked for again', async () => {
  const model = app.start([0, 3, 1, 4, 2]);
  coach.ask(model, 'review');
  await asked[0].fail();
  expect(app.workspace.notices.current?.text).toBe('The coach has no answer. It broke.');
  coach.ask(model, 'review');
  await asked[1].answer();
  expect(coach.reportFor(model)?.moves).toHaveLength(5);
});
