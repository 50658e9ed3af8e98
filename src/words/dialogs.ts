/** The words of the dialogs. Most have the label of their command as a heading. */

import type { Player } from '../engine/rules/board';
import { MARKS } from '../engine/rules/notation';

export const FORMS = {
  busy: 'Waiting for the server…',
  notLoaded: 'That part of the app could not be loaded.',
  close: 'Close',
  done: 'Done',
  player: (number: number) => `Player ${number}`,
  yourName: 'Your name',
  namePlaceholder: 'Name (optional)',
  nameTooLong: (most: number) => `A name can have up to ${most} characters.`,
};

export const NEW_GAME = {
  opponent: 'Opponent',
  opponents: { person: 'Two players', computer: 'Computer', online: 'Online' },
  friend: 'Your friend',
  starts: (label: string) => `${label} · starts`,
  swap: 'Swap',
  swapTip: 'Swap who plays X and starts',
  swapped: ['Player 1 starts.', 'The opponent starts.'] as const,
  person: 'Two people take turns at this screen. A finished game saves itself.',
  online: 'You get a link to send to a friend, who joins from their own device.',
  takeTurns: (rule: string) => `Take turns. ${rule}`,
  start: 'Start game',
  hasSaved: 'You can also open a saved game.',
  latest: 'Latest games',
  allSaved: 'All saved games',
};

export const BOARD_FIELD = {
  label: 'Board',
  usual: 'Usual boards…',
  other: 'Other size…',
  size: 'Size',
  length: 'In a row',
  inARow: (length: number) => `${length} in a row`,
  win: 'This size is a known win for the first player.',
  draw: 'With perfect play, this size is a draw.',
};

export const LEVEL_FIELD = {
  label: 'Level',
  easy: 'Level: plays at random',
  medium: 'Level: wins and blocks when it can',
  hard: 'Level: strong, but can be beaten',
  perfect: 'Level: never makes a mistake',
  expert: 'Level: as strong as it gets',
  newScore: 'A new level begins a new score.',
  newGame: 'A new level begins a new score and a new game.',
};

export const PLAY_ON = {
  terms: (mover: Player) =>
    `A new game begins at this position, with ${MARKS[mover]} to move. It does not count for the score.`,
  side: 'You play',
};

export const RECORDS = {
  title: 'Open moves',
  advice:
    'Paste moves or a link, or choose a .psq or .sgf file. Moves are taken for five in a row unless they begin with a board’s name.',
  field: 'Moves or link',
  example: 'Ultimate: e5 d4 b2',
  chooseFile: 'Choose a file',
  open: 'Open',
  copied: 'Moves copied.',
};

export const HELP = {
  about:
    'Built on Lumino, with icons from Lucide and the typeface Inter. Saved games are kept on the server that this page came from, and everything else in your browser.',
  licenses: 'Licenses of what it is built with',
};

export const SHORTCUTS = {
  focusKeys: { 'Move on the board': 'Arrows', 'Play the focused square': 'Enter or Space' },
  range: (first: string, last: string) => (first === last ? first : `${first} to ${last}`),
  singleKeys: 'Use single-key shortcuts',
};

export const API_KEY = {
  title: 'This server needs a key',
  advice: 'Ask whoever runs it. You can play without one, but not save.',
  field: 'API key',
  use: 'Use key',
};

export const RESIGNING = {
  title: 'Resign this game?',
  effect: 'It counts as a win for the other player.',
  cancel: 'Keep playing',
};

export const UNPLAYABLE = {
  title: 'Unplayable game',
  text: (problem: string) => `No game reaches this board. ${problem}`,
};
