/** The sentences that are put together from facts. Those of a scene are tested with the scenes. */

import { startGame } from '../../src/engine/rules/game';
import { describeCourse, describeValue } from '../../src/words/analysis';
import { dayName, timeAgo } from '../../src/words/time';
import {
  fitNames,
  formatStoredTitle,
  formatTabLabel,
  joinTags,
  summarize,
  summarizeBriefly,
} from '../../src/words/titles';
import { contentOf } from '../support/games';

const WON = [0, 3, 1, 4, 2];
const ULTIMATE = { game: startGame('ultimate') };
const SEATED = { freeSeat: null, resigned: null, isClaimed: false };

test.each([
  [[4], {}, 'Bo to move', 'Bo to move'],
  [WON, {}, 'Ann won', 'Ann won'],
  [[0, 1, 2, 4, 3, 5, 7, 6, 8], {}, 'Draw', 'Draw'],
  [WON, { computer: [null, 'hard'] }, 'Ann won · Hard', 'Won · Hard'],
  [WON, { computer: ['easy', null] }, 'Ann won · Easy', 'Lost · Easy'],
  [
    [],
    { ...ULTIMATE, computer: [null, 'perfect'] },
    'Ann to move · Ultimate · Expert',
    'Ultimate · Expert',
  ],
  [[], { online: { ...SEATED, freeSeat: 1 } }, 'Waiting for a player', 'Invitation open'],
  [[4], { online: { ...SEATED, resigned: 0 } }, 'Bo won · Online', 'Bo won · Online'],
  [[], { game: null }, 'Unplayable', 'Unplayable'],
])('a saved game is summed up in full and in brief: %#', (moves, more, full, brief) => {
  const saved = { ...contentOf(moves), ...more };
  expect([summarize(saved), joinTags(...summarizeBriefly(saved, false))]).toEqual([full, brief]);
});

test.each([
  [{}, 'Ann vs Bo'],
  [{ ...ULTIMATE, computer: [null, 'perfect'] }, 'Ann vs Bo'],
  [{ players: ['Computer', 'Player 2'], computer: ['easy', null] }, 'Computer vs You'],
  [{ players: ['Player 1', 'Computer'] }, 'Player 1 vs Computer'],
  [{ players: ['Bartholomew the Third', 'שרה'] }, 'Bartholomew th… vs \u2068שרה\u2069'],
  [{ online: { ...SEATED, freeSeat: 0 } }, '? vs Bo'],
])('a tab is labeled: %#', (more, label) => {
  expect(formatTabLabel({ ...contentOf([]), ...more })).toBe(label);
});

test('the terminal and MCP say the name that is stored', () => {
  const setup = { players: ['Player 1', 'Computer'], computer: [null, 'easy'] } as const;
  expect(formatStoredTitle(setup)).toBe('Player 1 vs Computer');
});

test('names in a sentence are shortened, even if one holds the other', () => {
  const players = ['Maximiliana Wilhelmina', 'Maximiliana Wilhelmina the Younger'] as const;
  expect(fitNames(`${players[1]} beats ${players[0]}.`, { players })).toBe(
    'Maximiliana Wilhelmi… beats Maximiliana Wilhelmi….',
  );
});

test('values are told as proven or as estimates, and a course by its turns', () => {
  const positions = [
    { chance: 0.5, result: null },
    { chance: 0.45, result: null },
    { chance: 0.3, result: null },
    { chance: 0, result: 'loss' },
  ];
  expect(positions.map((each, at) => describeValue(each, at % 2, ['Ann', 'Bo'])).slice(1)).toEqual([
    'An estimate: it looks even.',
    'An estimate: Bo is ahead, at about 70%.',
    'Proven: with best play, Ann wins.',
  ]);
  expect(describeCourse({ positions }, 0, ['Ann', 'Bo'])).toBe(
    'At the start, it looks even. After move 2, Bo is ahead. After move 3, Ann wins.',
  );
});

test.each([
  ['2026-03-20T11:59:30', 'just now', 'Today'],
  ['2026-03-20T11:56:00', '4m ago', 'Today'],
  ['2026-03-19T23:00:00', '13h ago', 'Yesterday'],
  ['2026-03-17T09:00:00', '3d ago', 'Tuesday'],
  ['2026-03-05T09:00:00', 'Mar 5', 'March 5'],
  ['2025-12-12T09:00:00', 'Dec 2025', 'December 12, 2025'],
])('at noon on March 20, %s is %s, under %s', (time, ago, day) => {
  const [then, now] = [time, '2026-03-20T12:00:00'].map(Date.parse);
  expect([timeAgo(then, now), dayName(then, now)]).toEqual([ago, day]);
});
