/** What is said of a game between two screens. */

import type { Player } from '../engine/rules/board';
import { MARKS } from '../engine/rules/notation';
import type { Who } from './game';
import { timeUntil } from './time';

export const ONLINE_NEWS = {
  joined: (name: string) => `${name} joined.`,
  left: (name: string) => `${name} has left.`,
  back: (name: string) => `${name} is back.`,
  says: (name: string, text: string) => `${name} says: ${text}`,
  away: (name: string) => `${name} is away.`,
  opponentAway: (name: string, ms: number) =>
    `${name} is away. You can claim the win ${timeUntil(ms)}.`,
  mayClaim: (name: string) => `${name} has left. You may claim the win.`,
  claimed: ({ name, isYou }: Who) => `${isYou ? 'You' : name} left, and the win was claimed.`,
  resigned: ({ name, isYou }: Who) => `${isYou ? 'You' : name} resigned.`,
  offer: (name: string) => `${name} offers a rematch.`,
  offered: (name: string) => `Waiting for ${name} to accept the rematch.`,
  notInvited: (host: string) => `To play, ask ${host} for the invitation link.`,
  invitedElsewhere: 'The invitation link is on the device that began this game.',
  resigning: 'You give up',
  noRematch: 'The rematch was deleted, which ended this series.',
  watching: 'You are watching.',
  reconnecting: 'Reconnecting…',
  canceled: 'The invitation was canceled',
  deleted: 'This game was deleted',
};

/** By what the player has asked for, until the server has it. */
export const UNCONFIRMED = {
  join: 'Joining…',
  resign: 'Resigning…',
  rematch: 'Asking for a rematch…',
  withdraw: 'Withdrawing your offer…',
  claim: 'Claiming the win…',
  offline: 'Waiting for the connection.',
};

export const LOBBY = {
  waiting: 'Waiting for a friend',
  hostTerms: (board: string) => `${board} · the first to join by this link plays`,
  invites: (host: string) => `${host} invites you`,
  guestTerms: (board: string, seat: Player, starter: Who) =>
    `${board} · you are ${MARKS[seat]} · ${starter.isYou ? 'you start' : `${starter.name} starts`}`,
  link: 'Invitation link',
  join: 'Join game',
  watch: 'Just watch',
  ownLink: 'This is your own invitation. Send it to a friend.',
  canceled: 'The invitation is canceled.',
};

export const LINKS = {
  code: 'QR code of the link',
  share: 'Share',
  copy: 'Copy link',
  copied: 'Copied',
  notice: 'Link copied.',
  keyNotice: 'Link copied. Whoever opens it has the key.',
  unreachable:
    'Other devices cannot reach this server. To let them, restart it with --host\u00a00.0.0.0.',
};

export const SEAT = {
  link: 'Secret link',
  advice: 'Open this link there. Keep it secret: whoever has it can play and chat as you.',
  atRisk: 'This browser cannot store your seat, so a reload loses it.',
  getLink: 'Get its link',
  missing: 'The link holds no seat. Copy all of it.',
  other: 'You have the other seat here.',
};

export const CHAT = {
  title: 'Chat',
  log: 'Messages',
  empty: 'Only the two players see this.',
  field: 'Message',
  send: 'Send',
  tooLong: (most: number) => `A message can have up to ${most} characters.`,
};

export const OFFER = { title: 'Offer', accept: 'Accept', later: 'Not now' };

/** By what the server has refused. Its reason follows. */
export const REFUSED = {
  start: 'The game could not be started.',
  join: 'You could not join.',
  moves: 'Your move was taken back.',
  messages: 'Your message was not sent.',
  resign: 'You could not resign.',
  rematch: 'There is no rematch yet.',
  withdraw: 'Your offer was not withdrawn.',
  claim: 'You could not claim the win.',
};
