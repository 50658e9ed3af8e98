/** What is said of saving, opening and deleting games. */

import { timeAgo } from './time';

export const SAVE_STATES = {
  unsaved: 'Not saved',
  saving: 'Saving…',
  foreign: 'Not your game. A move makes your own copy.',
  unchanged: (isSaved: boolean) => `The ${isSaved ? 'saved ' : ''}game is unchanged`,
  reconnecting: 'Reconnecting… What you do is sent later.',
  deleted: 'No longer on the server',
  saved: (at: number | null, now: number) => (at === null ? 'Saved' : `Saved ${timeAgo(at, now)}`),
  waiting: (reason: string) => `Waiting to save. ${reason}`,
  failed: (reason: string) => `Save failed. ${reason}`,
  conflict: (exists: boolean) => `Not saved: ${exists ? 'changed' : 'deleted'} elsewhere`,
};

/** Of games other than the one in front. */
export const OTHER_SAVES = {
  unsaved: (title: string, count: number) =>
    count === 1
      ? `Another game has yet to be saved: ${title}.`
      : `${count} other games have yet to be saved, such as ${title}.`,
  unsent: (title: string) => `What you did in ${title} has yet to be sent.`,
  deleting: (title: string) => `${title} will be deleted once the server is back.`,
};

export const SAVING = {
  conflict: (exists: boolean) => `This game was ${exists ? 'changed' : 'deleted'} elsewhere.`,
  copied: 'You are now playing a copy.',
  noStorage: 'Browser storage is full or blocked, so a reload would lose unsaved games.',
  notOpened: (reason: string) => `That game could not be opened. ${reason}`,
  waitingToOpen: (reason: string) => `Your link will open once the server is back. ${reason}`,
  openedBehind: 'The game from your link is now open, in a tab of its own.',
  missing: 'It does not exist, or was deleted.',
  signedOut:
    'Another device has signed this one out, and keeps your games. To get them back here, use “Continue on another device” there.',
  noOnline: 'This app does not play online.',
  closed: (title: string) => `Closed ${title} without saving.`,
  undoClose: 'Undo close',
  deleted: (title: string) => `Deleted ${title}.`,
  notDeleted: (title: string, reason: string) => `${title} was not deleted. ${reason}`,
  changed: 'It has just been changed elsewhere.',
};

/** Of an online game that is still being played. */
export const DELETING = {
  title: 'Delete this game?',
  effect: (opponent: string) =>
    `${opponent} is still playing. The game is deleted for both of you, and nobody wins.`,
  /** On a public server. */
  leaving: (opponent: string) =>
    `${opponent} is still playing. You resign, and the game leaves your list. ${opponent} keeps it.`,
  cancel: 'Keep the game',
};

export const SIDEBAR = {
  title: 'Saved games',
  shared: 'Everyone on this server shares this list.',
  own: 'Only you have this list.',
  search: 'Search by name',
  showFilter: 'Filter',
  filter: 'Show',
  statuses: { all: 'All', unfinished: 'Playing', finished: 'Finished' },
  waiting: 'Your turn',
  loading: 'Loading…',
  failed: (reason: string) => `The list could not be loaded. ${reason} `,
  offline: (hasGames: boolean) =>
    hasGames
      ? 'Offline. These are the games that this device remembers. '
      : 'Offline. You can play, and your games are saved later. ',
  noMatch: { title: 'No games match', text: 'Try another name, or show all games.' },
  empty: { title: 'No saved games yet', text: 'Games that you save or finish will appear here.' },
  deleteGame: (title: string) => `Delete ${title}`,
};
