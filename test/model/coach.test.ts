/** The coach and its review, through the scene of a tab. */

import { engineFor } from '../../src/engine/engines';
import { seededRandom } from '../../src/engine/random';
import { startGame } from '../../src/engine/rules/game';
import { squareName } from '../../src/engine/rules/notation';
import { parseMoves } from '../../src/engine/rules/parsing';
import { SlicedEngine } from '../../src/model/async-engine';
import type { Review } from '../../src/model/coach/review';
import { played } from '../support/games';
import { until } from '../support/until';
import { app, assess, flags, read, review, settings, start, steps } from './coaching';

const LOST_AT_MOVE_2 = [0, 1, 4, 8, 6, 2, 3];

describe('during a game', () => {
  test('a hint comes when asked for, and lasts for one position', async () => {
    const coach = start([0, 4, 1]);
    expect(assess).not.toHaveBeenCalled();
    coach.giveHint();
    expect(read()).toBe('playing | Bo’s turn | The coach is thinking…');
    await until(() => expect(app.tab.scene.news).toBe('Hint: Top right blocks three in a row.'));
    expect([flags(), app.tab.scene.grades]).toEqual([['2 hint'], undefined]);
    app.play(2);
    expect(flags()).toEqual([]);
  });

  test('while it is on, squares and moves have labels, and a blunder its reason', async () => {
    start([0]);
    settings.set({ coach: true });
    app.play(1);
    await until(() => expect(app.tab.scene.grades).toEqual(['best', 'blunder']));
    expect(app.tab.scene.news).toBe(
      'Top center was a blunder. It allows a forced win. Only the center holds the draw.',
    );
    expect(app.tab.scene.annotations[4]?.label).toEqual({
      player: 0,
      text: 'Ann wins',
      shortText: 'Ann wins',
      detail: 'in 3 moves',
      tooltip: 'If X goes here and both play their best, Ann wins in 3 moves.',
    });
    expect(app.tab.scene.annotations[2]?.label?.text).toBe('Draw');
  });

  test('beyond classic, the best few squares have values, and the cards have chances', async () => {
    settings.set({ coach: true });
    start([], { game: parseMoves('h8 i9 i8', '15x15-5') });
    const values = () => Object.values(app.tab.scene.annotations).flatMap((it) => it?.value ?? []);
    await until(() => expect(values()).toHaveLength(3));
    const best = values().filter(({ isBest }) => isBest);
    expect(best.map(({ text }) => `About ${text}`)).toEqual([app.tab.scene.verdicts?.[1]]);
  });

  test('the line has the newest thing that was asked for', async () => {
    const coach = start([], { game: parseMoves('e5 d4', 'ultimate') });
    const line = () => read().split(' | ')[2];
    for (const [square, isUnsure, remark] of [
      [80, false, /not where/],
      [0, true, /^Tap again/],
    ] as const) {
      app.tab.choose(square, isUnsure);
      expect(line()).toMatch(remark);
      coach.giveHint();
      expect(line()).toBe('The coach is thinking…');
      await until(() => expect(line()).toMatch(/^Hint: /));
    }
    await app.save();
    expect([line(), flags().length]).toEqual(['Saved. Later moves save themselves.', 1]);
  });

  test('a blunder’s reason comes before where to play', async () => {
    settings.set({ coach: true });
    const moves =
      'b7 f2 h4 d2 c4 i1 g1 a1 c3 i9 i7 g3 a9 c8 h6 f8 g5 c5 h5 e5 d5 b4 e2 d4 a3 a8 a5 b6 d8 b5 f6 h7 d3 b8 f4 i3 h8 e6 f9 g7 c1';
    const engine = new SlicedEngine(engineFor);
    assess.mockImplementation((game, { moves }) =>
      engine.assess(game, { positions: 30_000, moves }),
    );
    start([], { game: parseMoves(moves, 'ultimate') });
    await until(() =>
      expect(read()).toMatch(/c1 .*\. It sends O to the top right board, where h3 wins/),
    );
  });

  test('a coach that has failed leaves no report that seems to be on its way', async () => {
    assess.mockRejectedValue(new Error());
    settings.set({ coach: true });
    const coach = start([4]);
    expect(coach.report).toBeDefined();
    await until(() => expect(app.workspace.notices.current?.text).toContain('has no answer.'));
    expect(coach.report).toBeUndefined();
  });

  test('a mark stands in for a long name on a square', async () => {
    settings.set({ coach: true });
    start([0, 1], { players: ['Bartholomew the Third', 'Bo'] });
    await until(() => expect(app.tab.scene.annotations[4]?.label?.shortText).toBe('X wins'));
  });

  test('until an answer comes, what still holds of the last one stays', async () => {
    const graded = () => app.tab.scene.grades?.filter(Boolean).length;
    settings.set({ coach: true });
    start([0, 1, 4]);
    await until(() => expect(graded()).toBe(3));
    app.play(5);
    expect(graded()).toBe(3);
    app.model.undo();
    app.model.undo();
    app.play(2);
    expect(graded()).toBe(2);
    await until(() => expect(graded()).toBe(3));
  });

  test.each([
    ['a move', () => app.play(4)],
    ['turning it off', () => settings.set({ coach: false })],
    ['closing the game', () => app.close(app.model)],
    ['hiding its tab', () => (app.tab.isShown = false)],
  ])('%s cancels an analysis', (_, cancel) => {
    settings.set({ coach: true });
    start([]);
    const [[, , signal]] = assess.mock.calls;
    app.model.view(0);
    expect(signal.aborted).toBe(false);
    cancel();
    expect(signal.aborted).toBe(true);
  });

  test('an analysis that fails says so, and can be asked for again', async () => {
    assess.mockRejectedValueOnce(new Error('It broke.'));
    const coach = start(LOST_AT_MOVE_2);
    coach.openReview();
    await until(() =>
      expect(app.workspace.notices.current?.text).toBe('The coach has no answer. It broke.'),
    );
    expect(app.tab.scene.phase).toBe('over');
    coach.openReview();
    await until(() => expect(app.tab.scene.phase).toBe('lesson'));
  });
});

describe('a review', () => {
  const LESSON =
    'lesson | Move 2 lost the game | Bo played top center. Ann wins by force in 3 moves. Only the center holds the draw.';

  test('shows its progress, then the deciding move, and closes to the end of the game', async () => {
    const coach = start(LOST_AT_MOVE_2);
    coach.openReview();
    expect(read()).toBe('review | Reviewing… | 0 of 7 moves checked.');
    await until(() => expect(read()).toBe(LESSON));
    expect(flags()).toEqual(['1 blunder', '4 better']);
    expect(app.tab.scene.annotations[4]?.label?.detail).toBe('if O went here');
    app.model.view(4);
    expect(read()).toBe(
      'between-lessons | Move 4 of 7 | Bo played bottom right. That blocks three in a row. That was forced.',
    );
    coach.review!.showAnswer();
    expect(read()).toBe(LESSON);
    coach.closeReview();
    expect(read()).toBe('over | Ann wins! | Three in a row, in the left column.');
  });

  test.each([
    [
      [4, 0, 2, 6, 3, 5, 1, 7, 8],
      'review | No blunders | No move changed the result. Well played, both!',
    ],
    [
      [4, 1, 7, 0, 2, 6, 3, 5, 8],
      'lesson | Move 3 let the win slip | Ann played bottom center. Any other square wins.',
    ],
  ])('of the draw %j says what there is to learn', async (moves, expected) => {
    await review(moves);
    expect(read()).toBe(expected);
  });

  test('numbers the forced line until it is played, and never in a second try', async () => {
    const lesson = await review(LOST_AT_MOVE_2);
    const line = ['1: X 4', '2: O 8', '3: X 6', '4: O 2', '5: X 3'];
    expect(steps()).toEqual(line);
    const labeled = Object.entries(app.tab.scene.annotations).filter(([, each]) => each?.label);
    expect(labeled.map(([square]) => square)).toEqual(['4']);
    lesson.showWhy();
    app.model.step(1);
    expect(steps()).toEqual(line.slice(2));
    lesson.tryAgain();
    expect(app.tab.scene.annotations).toEqual({});
  });

  test.each([
    [[0, 4, 1, 8, 2], {}, 'Ann can win at once. Only top right holds the draw.'],
    [[4, 0, 8, 5, 7, 1, 6], {}, 'Ann wins by force in 2 moves, with a fork.'],
    [LOST_AT_MOVE_2, { computer: [null, 'easy'] }, 'You win by force in 3 moves.'],
  ])('of %j says how soon the blunder loses', async (moves, more, expected) => {
    await review([], { game: played(moves), ...more });
    expect(app.tab.scene.news).toContain(expected);
  });

  test('numbers no line that only draws, and labels the other squares instead', async () => {
    await review([4, 1, 7, 0, 2, 6, 3, 5, 8]);
    expect([steps(), app.tab.scene.annotations[0]?.label?.text]).toEqual([[], 'Ann wins']);
  });

  test('numbers a line on a large board only where it is proven', async () => {
    const game = parseMoves('g7 h6 i6 h7 g9 f8 j10 g8 a1 h8 h9 e8 d8 i8', '15x15-5');
    const lesson = await review([], { game });
    expect(app.tab.scene.news).toContain('The numbers show O’s win');
    expect(steps()).toHaveLength(5);
    lesson.showWhy();
    expect(app.model.line.winner).toBe(1);

    const search = assess.getMockImplementation()!;
    assess.mockImplementation(async (...args) => {
      const found = await search(...args);
      const moves = found.moves.map((move) => ({ ...move, result: null }));
      return { ...found, result: null, moves, hasOthers: true };
    });
    await review([], { game: game.after(-3) });
    expect([app.tab.scene.phase, steps()]).toEqual(['lesson', []]);
    expect(app.tab.scene.news).not.toContain('force');
  });

  describe('of five in a row', () => {
    const LOST = 'f8 m2 g8 m3 h6 c13 h7 d13 a1 m4 o15 m5 m1 m6';
    const name = (square) => squareName(square, app.model.game.rules);
    const loops = () =>
      app.tab.scene.highlights?.flatMap(({ line, player }) =>
        line ? `${'XO'[player!] ?? 'advice'} ${line.map(name).join(' ')}` : [],
      );
    let lesson: Review;
    beforeEach(async () => {
      lesson = await review([], { game: parseMoves(LOST, '15x15-5') });
    });

    test('loops the marks that a lesson names', () => {
      expect(read()).toContain(
        'o15 leaves O’s three open: O makes four at m5, with two ways to win.',
      );
      expect([flags(), loops()]).toEqual([['72 better', '224 blunder'], ['O m2 m3 m4 m5']]);
    });

    test('shows the threat that a wrong try leaves', async () => {
      lesson.tryAgain();
      app.tab.choose(2);
      await until(() => expect(read()).toContain('Wrong: c1 leaves O’s three open'));
      expect(loops()).toEqual(['O m2 m3 m4 m5']);
    });

    test('names a threat that was overlooked when the game was lost already', async () => {
      const game = parseMoves('a1 h6 a15 h7 o1 f8 o15 g8 c1 h8 e1 e8 l1 i8', '15x15-5');
      await review([], { game });
      app.model.view(11);
      expect(read()).toMatch(/That leaves Bo’s three open: .* The game was lost already/);
    });

    test('waits at a key moment of the refutation, and then plays on to the next', () => {
      jest.useFakeTimers();
      lesson.showWhy();
      jest.runAllTimers();
      expect(read()).toBe(
        'showing | Why move 11 loses | O plays m5. That makes an open four in column m. Two squares would win, and only one can be blocked.',
      );
      lesson.goOn();
      expect(app.tab.scene.news).toMatch(/^X plays \w+\.$/);
      jest.runAllTimers();
      jest.useRealTimers();
      expect(read()).toMatch(/^refuted .* Five in a row, in column m\. After o15, nothing could/);
    });

    test('a tap on the better square says why, and plays its win', async () => {
      const game = parseMoves('f8 l3 g8 l4 h6 j5 h7 k5 a1 l5 a3 l6 l7 l2', '15x15-5');
      await review([], { game });
      app.tab.choose(parseInt(flags().find((flag) => flag.includes('better'))!));
      expect(read()).toMatch(/^showing \| Why h8 wins \| h8 makes two threats at once\./);
      expect(loops()).toEqual(['advice f8 g8 h8', 'advice h6 h7 h8']);
      app.model.step(1);
      expect(read()).toContain('No move stops the win now.');
      expect([app.model.line.winner, app.model.game.winner]).toEqual([0, 1]);
    });
  });

  test('plays the refutation by itself, to the end or until the player steps away', async () => {
    const lesson = await review(LOST_AT_MOVE_2);
    jest.useFakeTimers();
    lesson.showWhy();
    expect(read()).toBe('shown | Why move 2 loses | Ann plays center. The win is forced now.');
    jest.runAllTimers();
    expect([app.tab.scene.game.winner, app.model.game.moves]).toEqual([0, LOST_AT_MOVE_2]);
    lesson.showWhy();
    app.model.view(1);
    app.model.view(2);
    jest.runAllTimers();
    jest.useRealTimers();
    expect(read()).toBe(LESSON);
  });

  test('takes tries at the blunder, and a square tried twice spoils no later line', async () => {
    const lesson = await review(LOST_AT_MOVE_2);
    lesson.tryAgain();
    expect(read()).toBe('trial | Find the move that draws | You play O, as at move 2.');
    app.tab.choose(1);
    expect(read()).toBe('trial | Find the move that draws | Checking top center…');
    await until(() => expect(read()).toContain('Wrong: top center loses. Try another square.'));
    app.tab.choose(1);
    expect(app.tab.scene.remark).toBe('Top center cannot be played now.');
    lesson.showAnswer();
    expect(read()).toBe(LESSON);
    lesson.tryAgain();
    app.tab.choose(4);
    await until(() => expect(read()).toBe('solved | That’s right! | Center holds the draw.'));
    expect([flags(), app.model.game.moves]).toEqual([['4 right'], LOST_AT_MOVE_2]);
    app.tab.choose(8);
    expect([app.tab.scene.phase, app.model.shown.moves]).toEqual(['side-line', [0, 4, 8]]);
  });

  test('takes any move that is as good, and has the chances of the position on screen', async () => {
    const game = parseMoves('f8 a1 g8 a2 h8 a3 i8 a4 o15 a5', '15x15-5');
    const coach = start([], { game });
    coach.openReview();
    await until(() =>
      expect(read()).toContain('Move 9 lost the game | o15 misses a win at once, and loses.'),
    );
    for (const [square, name] of [
      [114, 'j8'],
      [109, 'e8'],
    ] as const) {
      coach.review!.tryAgain();
      expect(coach.assessment?.chance).toBe(1);
      app.tab.choose(square);
      await until(() => expect(read()).toBe(`solved | That’s right! | ${name} wins.`));
    }
  });

  test('searches a try that the coach had not thought of', async () => {
    const game = parseMoves('f8 a1 g8 o3 h8 o15 c12 a7 d12 o1 e12 m1 a2 i8', '15x15-5');
    const lesson = await review([], { game });
    app.model.view(13);
    const better = flags().filter((flag) => flag.includes('better'));
    const unnamed = [109, 113, 166, 170].find((square) => !better.includes(`${square} better`))!;
    lesson.tryAgain();
    app.tab.choose(unnamed);
    await until(() => expect(app.tab.scene.phase).toBe('solved'));
  });

  test('never calls a try right that is proven to lose, even its own', async () => {
    const game = parseMoves('h8 f6 a1 e7 c1 e6 o1 d6 a15 g6 o15 c6', '15x15-5');
    const lesson = await review([], { game });
    const square = parseInt(flags().find((flag) => flag.includes('better'))!);
    const search = assess.getMockImplementation()!;
    assess.mockImplementation(async (position, ...rest) => {
      const found = await search(position, ...rest);
      return position.moves.at(-1) === square ? { ...found, result: 'win', chance: 1 } : found;
    });
    lesson.tryAgain();
    app.tab.choose(square, false);
    await until(() => expect(app.tab.scene.phase).not.toBe('trial'));
    expect(app.tab.scene.phase).not.toBe('solved');
    expect(flags()).not.toContain(`${square} better`);
    expect(read()).toMatch(/^lesson |On a closer look, \w+ loses too/);
  });

  test('blames nobody where the first player wins by force', async () => {
    await review([], { game: parseMoves('d3 d4 e4 f5 f3 b1 e3 c3 g3', '7x7-4') });
    expect(read()).toMatch(/^review \| No blunders \| The first player wins this size by force/);
    expect(app.tab.scene.verdicts).toEqual(['No blunders so far', 'No blunders so far']);
    await until(() => expect(app.tab.scene.verdicts).toEqual(['No blunders', 'No blunders']));
    expect(flags()).toEqual([]);
  });

  test('has one grade for headline, badge, list and card', async () => {
    const game = parseMoves('h8 f6 a1 e7 c1 e6 o1 d6 a15 g6 o15 c6', '15x15-5');
    await review([], { game });
    const seen = new Set();
    for (const [index, square] of game.moves.entries()) {
      app.model.view(index + 1);
      const { headline, grades = [], annotations, verdicts } = app.tab.scene;
      const grade = grades[index]!;
      if (!['blunder', 'doubtful'].includes(grade)) continue;
      expect(annotations[square]?.flag).toBe(grade);
      expect(headline.includes('doubtful')).toBe(grade === 'doubtful');
      expect(verdicts?.[index % 2]).toMatch(/^\d/);
      seen.add(grade);
    }
    expect(seen).toEqual(new Set(['blunder', 'doubtful']));
  });

  test('keeps the lesson that is being read while it refines the rest', async () => {
    const search = assess.getMockImplementation()!;
    const game = parseMoves('h8 f6 a1 e7 c1 e6 o1 d6 a15 g6 o15 c6', '15x15-5');
    await review([], { game });
    const [lesson, count] = [read(), app.model.shown.moves.length];
    const even = { chance: 0.5, result: null };
    assess.mockClear().mockImplementation(async (...args) => {
      const found = await search(...args);
      return { ...found, ...even, moves: found.moves.map((move) => ({ ...move, ...even })) };
    });
    await until(() => expect(assess.mock.calls.some(([it]) => it.moves.length === 0)).toBe(true));
    expect([read(), app.model.shown.moves.length]).toEqual([lesson, count]);
  });

  test('a better square begins a side line for whoever missed it', async () => {
    await review(LOST_AT_MOVE_2);
    app.tab.choose(4);
    expect([app.model.shown.moves, app.tab.scene.returnsTo]).toEqual([[0, 4], 2]);
    await until(() => expect(read()).toMatch(/^side-line \| What if… \| .* keeps the game even/));
    expect(app.tab.scene.annotations[8]?.label?.text).toBe('Draw');
  });

  test('in ultimate, a refutation stops at the trap, and marks each move that is left', async () => {
    const moves =
      'f5 h6 e7 f2 h4 d2 c5 g6 a7 b2 f6 g8 c4 g3 a9 a8 c6 g7 a3 c9 h9 e9 f7 h3 d7 b1 d3 c7 g1 a1 b3 g9 b7 e2 d6 b8 e5 d4 c3 h5 e4 i3 e6 i4';
    const engine = new SlicedEngine(engineFor);
    assess.mockImplementation((game, { moves }) =>
      engine.assess(game, { positions: game.moves.length < 33 ? 100 : 100_000, moves }),
    );
    const lesson = await review([], { game: parseMoves(moves, 'ultimate') });
    lesson.showWhy();
    while (read().startsWith('showing') && !read().includes('Each move')) lesson.goOn();
    expect(read()).toContain('Each move that is left to X gives away a board or a free choice.');
    expect(flags().filter((flag) => flag.endsWith('wrong'))).toEqual(
      app.model.shown.legalMoves.map((square) => `${square} wrong`),
    );
  });

  describe('of ultimate', () => {
    beforeEach(async () => {
      const random = seededRandom(3);
      let game = startGame('ultimate');
      while (game.status === 'playing')
        game = game.play(game.legalMoves[Math.floor(random() * game.legalMoves.length)]);
      const lesson = await review([], { game });
      // The blunder has to send to another small board than the one that it was played in.
      for (let count = 2; count < game.moves.length; count++) {
        app.model.view(count);
        lesson.tryAgain();
        const { shown } = app.model;
        const [tried, after] = [shown, game.after(shown.moves.length + 1)].map((it) =>
          String(it.openZones),
        );
        if (tried.length === 1 && tried !== after) return;
      }
      throw new Error('The game has no such blunder.');
    });

    test('takes a digit in the small board that is on screen', () => {
      const { game, playable } = app.tab.scene;
      app.tab.chooseDigit(game.rules.zoneSquares(game.openZones[0]).indexOf(playable[0]));
      expect(app.model.shown.moves.at(-1)).toBe(playable[0]);
    });

    test('asks a finger for a second tap', () => {
      const [square] = app.tab.scene.playable;
      app.tab.choose(square, true);
      expect([app.tab.scene.aimed, flags()]).toEqual([square, []]);
      app.tab.choose(square, true);
      expect(app.model.shown.moves.at(-1)).toBe(square);
    });
  });
});
