import { retryFrom } from '../../src/model/game/local-game';
import { contentOf, played } from '../support/games';
import { type Harness, withHarness } from './harness';

let app: Harness;
withHarness((harness) => (app = harness));

describe('two players', () => {
  test('a move is announced; a taken square and a finished game change nothing', () => {
    const model = app.start([0, 3, 1, 4]);
    const changed = jest.fn();
    model.changed.connect(changed);
    app.play(4);
    expect(changed).not.toHaveBeenCalled();
    app.play(2, 5);
    expect(changed).toHaveBeenCalled();
    expect([model.game.moves, model.winner]).toEqual([[0, 3, 1, 4, 2], 0]);
  });

  test('the score runs through games, the other player starts, and it follows an undo', () => {
    const model = app.start();
    app.play(0, 3, 1, 4, 2);
    const first = model.id;
    model.perform('play-again');
    expect([model.game.turn, model.score, model.id === first]).toEqual([1, [1, 0, 0], false]);
    app.play(0, 1, 2, 4, 3, 5, 7, 6, 8);
    expect(model.score).toEqual([1, 0, 1]);
    model.perform('undo');
    expect(model.score).toEqual([1, 0, 0]);
  });

  test('redo replays what was undone, until another move is made', () => {
    const model = app.start([4, 0, 8]);
    for (const action of ['undo', 'undo', 'redo'] as const) model.perform(action);
    expect(model.game.moves).toEqual([4, 0]);
    app.play(2);
    expect(model.can('redo')).toBe(false);
  });

  test('looking back changes nothing, and takes no move', () => {
    const model = app.start([4, 0, 8]);
    model.view(1);
    app.play(2);
    expect([model.shown.moves, model.game.moves]).toEqual([[4], [4, 0, 8]]);
    model.view(3);
    expect(model.isViewingPast).toBe(false);
  });

  test('a hint lasts for one position', () => {
    const model = app.start([0, 4, 1]);
    model.perform('hint');
    expect(model.hint?.text).toBe('Top right blocks three in a row.');
    app.play(2);
    expect(model.hint).toBeNull();
  });
});

describe('against the computer', () => {
  const computer = [null, 'perfect'] as const;
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  test('it thinks for half a second, and the board takes no input meanwhile', async () => {
    const model = app.start([], { computer });
    app.play(0, 1);
    await jest.advanceTimersByTimeAsync(450);
    expect([model.isThinking, model.game.moves]).toEqual([true, [0]]);
    await jest.advanceTimersByTimeAsync(50);
    expect([model.isThinking, model.game.moves]).toEqual([false, [0, 4]]);
  });

  test('a pending move is dropped by an undo and by closing', async () => {
    const undone = app.start([0], { computer });
    undone.perform('undo');
    const closed = app.start([0], { computer });
    app.workspace.close(closed);
    await jest.runAllTimersAsync();
    expect([undone.game.moves, closed.game.moves]).toEqual([[], [0]]);
  });

  test('undo and redo go to the player’s own turn', () => {
    const model = app.start([], { computer, game: played([4, 0, 8], 1) });
    model.perform('undo');
    expect([model.game.moves, model.can('undo')]).toEqual([[4], false]);
    model.perform('redo');
    expect([model.game.moves, model.isMyTurn]).toEqual([[4, 0, 8], true]);
  });

  test('it leaves the answer to the browser in which the move was made', async () => {
    const model = app.start([], { computer });
    const saved = { ...contentOf([0], { computer }), id: model.id, version: 2 };
    app.workspace.saves.accept({ ...saved, updatedAt: null, online: null });
    await jest.advanceTimersByTimeAsync(2000);
    expect([model.game.moves, model.isThinking]).toEqual([[0], true]);
  });

  test('it goes on after a reload', async () => {
    app.start([0], { computer });
    app.reload();
    await jest.runAllTimersAsync();
    expect(app.model.game.moves).toEqual([0, 4]);
  });

  test('"Try it again" gives the player the side that blundered, against Perfect', () => {
    const old = app.start([0, 1, 4, 8, 6, 2, 3]);
    app.workspace.start(retryFrom(old.content, 1));
    expect(app.model.content).toEqual({
      players: ['Computer', 'Bo'],
      computer: ['perfect', null],
      game: played([0]),
    });
    expect(old.game.moves).toHaveLength(7);
  });
});
