/** What is said of a visitor's devices on a public server. */

import { counted } from '../util/text';

interface Counts {
  readonly games: number;
  readonly otherDevices: number;
  readonly keys: number;
}

export const DEVICES = {
  title: 'Your devices',
  loading: 'Waiting for the server…',
  summary({ games, otherDevices, keys }: Counts): string {
    const others = [
      otherDevices > 0 && counted(otherDevices, 'other device'),
      keys > 0 && counted(keys, 'API key'),
    ].filter(Boolean);
    const reach =
      others.length > 0
        ? `Also signed in: ${others.join(' and ')}.`
        : 'No other device is signed in.';
    return `You have ${counted(games, 'game')} on this server, and need no account. ${reach}`;
  },
  makeKey: 'Make a key for a program',
  signOut: 'Sign out the others',
  forget: 'Forget this device',
  field: 'Link from another device',
  use: 'Use link',
  noLink: 'That is not a link from “Continue on another device”.',
  cancel: 'Cancel',
};

export const HANDOVER = {
  link: 'Secret link',
  advice: (minutes: number) =>
    `Open this link there, or paste it into the app, to have all your games on both. It works once, for ${counted(minutes, 'minute')}. Send it to nobody else.`,
};

export const ARRIVAL = {
  title: 'Continue on this device?',
  effect: (games: number) =>
    games === 0
      ? 'This device gets the games of the one that made the link, and they stay in step. Go on only if that one is yours.'
      : `This device gets the games of the one that made the link, so go on only if that one is yours. There ${games === 1 ? 'is 1 game' : `are ${games} games`} here already: Merge puts all on both.`,
  confirm: (games: number) => (games === 0 ? 'Continue' : 'Merge'),
  leave: 'Go on, and give up the games here',
  done: 'Your games are now on this device too.',
};

export const NEW_KEY = {
  title: 'Your API key',
  advice:
    'A program with this key can do all that you can. It is shown only now. The tictactoe command takes it as --api-key.',
  field: 'API key',
  copy: 'Copy key',
  copied: 'Copied',
};

export const SIGNING_OUT = {
  title: 'Sign out the others?',
  effect:
    'Your other devices and your API keys lose your games and your seats. This one keeps them.',
  confirm: 'Sign out',
  done: 'The others are signed out.',
};

export const FORGETTING = {
  title: 'Forget this device?',
  effect({ games, otherDevices, keys }: Counts, unsaved: number): string {
    const rescue = keys > 0 ? 'unless you still have an API key' : 'for good';
    const kept =
      otherDevices > 0
        ? 'Your saved games and seats stay with your other devices.'
        : `No other device has your ${counted(games, 'saved game')}, so you would lose ${games === 1 ? 'it' : 'them'} ${rescue}.`;
    const lost =
      unsaved > 0 ? ` ${counted(unsaved, 'game')} with unsaved moves would be lost.` : '';
    return `The next person here starts afresh.${games > 0 ? ` ${kept}` : ''}${lost}`;
  },
  confirm: 'Forget',
};
