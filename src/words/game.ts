/** What is said of a game as it is played. */

import type { Player } from '../engine/rules/board';
import { MARKS, zoneName } from '../engine/rules/notation';
import type { Zone } from '../engine/rules/rules';

/** A player in a sentence. When exactly one side is played at this screen, it is "you". */
export interface Who {
  readonly name: string;
  readonly isYou: boolean;
}

/** A player as the object of a sentence. */
export function nameObject({ name, isYou }: Who): string {
  return isYou ? 'you' : name;
}

export const APP_NAME = 'Tic-tac-toe';

export const HEADLINES = {
  waiting: 'Waiting for a player',
  yourTurn: 'Your turn',
  turn: ({ name, isYou }: Who) => (isYou ? 'Your turn' : `${name}’s turn`),
  thinking: (name: string) => `${name} is thinking…`,
  wins: ({ name, isYou }: Who) => (isYou ? 'You win' : `${name} wins`),
  victory: ({ name, isYou }: Who) => (isYou ? 'You win!' : `${name} wins!`),
  draw: 'It’s a draw',
  sideLine: 'What if…',
  past: (count: number, total: number) => (count > 0 ? `Move ${count} of ${total}` : 'The start'),
};

export const PLAY = {
  opening: (title: string, board: string, isNew: boolean) =>
    `${isNew ? 'New game: ' : ''}${title}${board && `, ${board}`}`,
  pickSquare: (rule: string) => `Pick a square. ${rule}`,
  played: ({ name, isYou }: Who, square: string) => `${isYou ? 'You' : name} played ${square}.`,
  plays: ({ name, isYou }: Who, square: string) =>
    `${isYou ? 'You play' : `${name} plays`} ${square}.`,
  tryMove: 'Pick a square to try a move from here.',
  bothSides: 'You move for both sides.',
  tookBack: ({ name, isYou }: Who, square: string) =>
    `${isYou ? 'You' : name} took back ${square}.`,
  zonesWon: (zones: number[]) =>
    zones.length > 0 ? `That wins ${zones.map(zoneName).join(' and ')}.` : '',
  tapTwice: 'Tap twice to play.',
  tapAgain: (square: string) => `Tap again to play ${square}.`,
  dead: 'Nobody can win any more.',
  fullBoard: 'The board is full, and nobody has a line.',
  noMoveLeft: 'No move is left, and nobody has a line.',
  drawn: 'It ends in a draw.',
  twoLines: 'Two lines at once!',
  noCredit: 'It was played from a position, so it does not count.',
  bestDraw: 'Against Perfect, that is the best there is.',
  beaten: (level: string, next: string) => `That beats ${level}. Ready for ${next}?`,
  computerFailed: (reason: string) => `The computer could not move. ${reason}`,
  noSearch: 'Its search could not be loaded.',
  searchStops: 'The browser keeps stopping its search.',
  outdated: 'The app has been updated, and needs a reload.',
  saved: 'Saved. Later moves save themselves.',
  copied: 'This is a copy. The saved game stays as it is.',
  restarted: 'Restarted.',
  undoRestart: 'Undo restart',
};

export const REFUSALS = {
  past: 'You are looking back.',
  lineOver: 'This line is at its end.',
  over: 'The game is over.',
  notYourTurn: 'It is not your turn.',
  notNow: (square: string) => `${square} cannot be played now.`,
  taken: (square: string, owner: Player) => `${square} is taken by ${MARKS[owner]}.`,
  'closed-zone': (square: string, where: string) => `${square} is in a closed board. ${where}`,
  'other-zone': (square: string, where: string) =>
    `${square} is not where the last move sends you. ${where}`,
};

/** The parts of a square's name for a screen reader, as in "e5, X, last move, in the center board". */
export const SQUARE = {
  empty: 'empty',
  winning: 'winning line',
  last: 'last move',
  hint: 'hint',
  blunder: 'blunder',
  doubtful: 'doubtful',
  better: 'better move',
  threat: 'the reply to it',
  right: 'right',
  wrong: 'wrong',
  unsent: 'not delivered yet',
  step: (number: number, player: Player) =>
    `move ${number} of the forced line, by ${MARKS[player]}`,
  zone(zone: number, { winner, isClosed }: Zone): string {
    if (winner !== null) return `in ${zoneName(zone)}, won by ${MARKS[winner]}`;
    return isClosed ? `in ${zoneName(zone)}, drawn` : `in ${zoneName(zone)}`;
  },
};

/** The labels of what stands around the board. */
export const TABLE = {
  board: 'Board',
  squares: 'Squares',
  rules: 'Rules',
  score: 'Score',
  draws: (count: number) => (count === 1 ? ' draw' : ' draws'),
  freeSeat: 'Free seat',
  presence: { you: 'You', here: 'Here', away: 'Away', free: '' },
  changeLevel: 'Change the level',
  changeName: 'Change the name',
  moves: 'Moves',
  sideLine: 'Side line',
  closeSheet: 'Back to the board',
  noMoves: 'Moves will appear here as you play.',
  welcome: 'Ready for a game?',
  invitation: 'Play a friend, take on the computer, or pick up a saved game.',
  start: 'Start playing',
};
