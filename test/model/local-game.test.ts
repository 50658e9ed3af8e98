import { startFromBoard } from '../../src/engine/rules/bare-board';
import { playOnFrom, withLevel } from '../../src/model/game/setup';
import { deleteWithUndo } from '../../src/model/saving/deletion';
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
    expect([model.game.moves, model.outcome.winner]).toEqual([[0, 3, 1, 4, 2], 0]);
  });

  test('the score runs through games, the other player starts, and it follows an undo', () => {
    const first = app.start();
    const { id } = first;
    app.play(0, 3, 1, 4, 2);
    first.playAgain();
    const { model } = app;
    expect([model.game.turn, model.score, model.id === id]).toEqual([1, [1, 0, 0], false]);
    expect([first.id, first.isDisposed, app.models]).toEqual([id, true, [model]]);
    app.play(0, 1, 2, 4, 3, 5, 7, 6, 8);
    expect(model.score).toEqual([1, 0, 1]);
    model.undo();
    expect(model.score).toEqual([1, 0, 0]);
  });

  test('redo replays what was undone, until another move is made', () => {
    const model = app.start([4, 0, 8]);
    for (const action of ['undo', 'undo', 'redo'] as const) model[action]();
    expect(model.game.moves).toEqual([4, 0]);
    app.play(2);
    expect(model.canRedo).toBe(false);
  });

  test('looking back changes nothing, and takes no move', () => {
    const model = app.start([4, 0, 8]);
    model.view(1);
    app.play(2);
    expect([model.shown.moves, model.game.moves]).toEqual([[4], [4, 0, 8]]);
    model.view(3);
    expect(model.isViewingPast).toBe(false);
  });

  test('a look back ends when the position changes', () => {
    const model = app.start([4, 0, 8]);
    model.view(1);
    model.undo();
    expect(model.isViewingPast).toBe(false);
  });

  test('"Undo close" reopens its own game, whatever was closed since', async () => {
    const [unsaved, saved] = [app.start([4]), app.start([0])];
    await app.save();
    app.close(unsaved);
    app.close(saved);
    app.workspace.notices.undo();
    expect(app.models.map(({ id }) => id)).toEqual([unsaved.id]);
    app.workspace.closedGames.reopen();
    expect([app.model.id, app.workspace.closedGames.canReopen]).toEqual([saved.id, false]);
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
    undone.undo();
    const closed = app.start([0], { computer });
    app.close(closed);
    await jest.runAllTimersAsync();
    expect([undone.game.moves, closed.game.moves]).toEqual([[], [0]]);
  });

  /** A computer that moves when the test says so. */
  function slowComputer() {
    const asked: { signal: AbortSignal; move: (square: number) => void }[] = [];
    app.computer = (_level, _game, signal) => new Promise((move) => asked.push({ signal, move }));
    return asked;
  }

  test('a slow player is waited for', async () => {
    const asked = slowComputer();
    const model = app.start([0], { computer });
    await jest.advanceTimersByTimeAsync(60_000);
    expect([model.isThinking, model.playableSquares, asked.length]).toEqual([true, [], 1]);
    asked[0].move(8);
    await jest.runAllTimersAsync();
    expect([model.isThinking, model.game.moves]).toEqual([false, [0, 8]]);
  });

  test.each([
    ['an undo', () => app.model.undo(), []],
    ['closing', () => app.close(app.model), [0]],
  ])('%s tells a slow player to stop, and drops its late move', async (_, cancel, moves) => {
    const asked = slowComputer();
    const model = app.start([0], { computer });
    await jest.runAllTimersAsync();
    expect(asked[0].signal.aborted).toBe(false);
    cancel();
    asked[0].move(8);
    await jest.runAllTimersAsync();
    expect([asked[0].signal.aborted, model.game.moves]).toEqual([true, moves]);
  });

  test.each([
    ['rejects', () => Promise.reject(new Error('It broke.')), 'It broke.'],
    ['picks a taken square', () => 0, 'Top left is taken.'],
  ])('a player that %s is reported, and can be asked again', async (_, failing, reason) => {
    app.computer = failing;
    const model = app.start([0], { computer });
    await jest.runAllTimersAsync();
    expect([model.isThinking, app.tab.scene.news]).toEqual([
      false,
      `The computer could not move. ${reason}`,
    ]);
    expect(app.tab.scene.phase).toBe('stuck');
    app.computer = () => 8;
    model.askComputerAgain();
    await jest.runAllTimersAsync();
    expect([model.game.moves, app.tab.scene.news]).toEqual([[0, 8], '']);
  });

  test('undo and redo go to the player’s own turn', () => {
    const model = app.start([], { computer, game: played([4, 0, 8], 1) });
    model.undo();
    expect([model.game.moves, model.canUndo]).toEqual([[4], false]);
    model.redo();
    expect([model.game.moves, model.isMyTurn]).toEqual([[4, 0, 8], true]);
  });

  test('it leaves the answer to the browser in which the move was made', async () => {
    const model = app.start([], { computer });
    const saved = { ...contentOf([0], { computer }), id: model.id, version: 2 };
    app.workspace.saves.follow({ ...saved, updatedAt: null, online: null });
    await jest.advanceTimersByTimeAsync(2000);
    expect([model.game.moves, model.isThinking]).toEqual([[0], true]);
  });

  test('it goes on after a reload', async () => {
    app.start([0], { computer });
    app.reload();
    await jest.runAllTimersAsync();
    expect(app.model.game.moves).toEqual([0, 4]);
  });

  test('a level that is changed before the computer has moved keeps the game', () => {
    const model = app.start([0], { computer: [null, 'easy'] });
    expect(model.changePlayers(withLevel(model.content, 'hard'))).toBeUndefined();
    expect([app.model, model.level, model.game.moves]).toEqual([model, 'hard', [0]]);
  });

  test('a level that is changed later gets a game of its own, and so no credit for this one', () => {
    const old = app.start([0, 3, 1, 4], { computer: [null, 'easy'] });
    const undo = old.changePlayers(withLevel(old.content, 'hard'));
    expect([app.model.level, app.model.game.moves]).toEqual(['hard', []]);
    undo!();
    app.play(2);
    expect(app.tab.scene.news).toBe('That beats Easy. Ready for Medium?');
  });

  test('so does a level that is changed in a game that was stored without moves', () => {
    const game = startFromBoard(played([0, 3, 1, 4]).board);
    const old = app.start([], { game, computer: [null, 'easy'] });
    old.changePlayers(withLevel(old.content, 'hard'));
    expect(app.model.game).toEqual(played([]));
  });

  test('a new name keeps the game and the score', () => {
    app.start([0, 3, 1, 4, 2], { computer }).playAgain();
    app.model.changePlayers({ players: ['Ada', 'Computer'], computer });
    expect([app.model.who(0).name, app.model.score]).toEqual(['Ada', [1, 0, 0]]);
  });

  test('an undo that a move would lose outlasts the computer’s move, and goes with the player’s', async () => {
    const { notices } = app.workspace;
    const run = app.start([4, 0], { computer: ['perfect', null] }).restart();
    notices.show({ text: 'Restarted.', undo: { label: 'Undo', run }, endsWithMove: true });
    await jest.advanceTimersByTimeAsync(1000);
    expect([app.model.game.moves.length, notices.undoesLastAction]).toEqual([1, true]);
    app.play(app.model.game.legalMoves[0]);
    expect(notices.current).toBeUndefined();
  });

  test('the undo key is for a delete until the player has moved', async () => {
    const { notices } = app.workspace;
    app.start([], { computer: ['perfect', null] });
    deleteWithUndo(app.workspace, {
      ...contentOf([]),
      id: 'old',
      version: 1,
      updatedAt: null,
      online: null,
    });
    await jest.advanceTimersByTimeAsync(1000);
    expect([app.model.game.moves.length, notices.undoesLastAction]).toEqual([1, true]);
    app.play(app.model.game.legalMoves[0]);
    expect([notices.current?.text, notices.undoesLastAction]).toEqual([
      'Deleted Ann vs Bo.',
      false,
    ]);
  });

  test('"Play it out" gives the player the side that blundered, against Perfect', () => {
    const old = app.start([0, 1, 4, 8, 6, 2, 3]);
    app.workspace.start(playOnFrom(old.content, old.game.after(1), { level: 'perfect', side: 0 }));
    expect(app.model.content).toEqual({
      players: ['Computer', 'Bo'],
      computer: ['perfect', null],
      givenMoves: 1,
      game: played([0]),
    });
    expect(old.game.moves).toHaveLength(7);
  });
});

describe('a finished game', () => {
  test.each([
    ['opened from the list', () => app.workspace.open({ id: app.model.id })],
    ['looked back on', () => app.model.view(2)],
  ])('that is %s keeps its result through an undo and a redo', async (_, lookAtIt) => {
    app.start([0, 3, 1, 4]);
    app.play(2);
    await app.saveState('saved');
    await lookAtIt();
    app.model.undo();
    app.model.redo();
    expect([app.model.outcome.winner, app.model.saveState.kind]).toEqual([0, 'unsaved']);
    expect(await app.storedMoves()).toEqual([[0, 3, 1, 4, 2]]);
  });
});
