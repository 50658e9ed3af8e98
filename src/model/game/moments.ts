import { type Player, PLAYERS } from '../../engine/rules/board';
import type { Move } from '../../engine/rules/game';
import { MARKS, squareLabel } from '../../engine/rules/notation';
import { whereToPlay } from '../../words/boards';
import type { GameModel, Presence } from './game-model';
import { moveSentence, zonesWon } from './phrases';
import type { Scene } from './scene';

/** Something that has just happened in a game, for what speaks, sounds or moves in answer. */
export interface Moment {
  readonly kind:
    | 'round'
    | 'move'
    | 'end'
    | 'undo'
    | 'refusal'
    | 'join'
    | 'presence'
    | 'message'
    | 'offer'
    | 'jump';
  readonly model: GameModel;
  /** What happened, in a sentence. It is empty where the headline says it all. */
  readonly text: string;
  readonly square?: number;
}

/** What a game was like, to tell later what has changed. */
export interface Standing extends Pick<GameModel, 'game' | 'status' | 'hasOffer'> {
  readonly presence: readonly (Presence | null)[];
  readonly arrived: number;
}

export function standingOf(model: GameModel): Standing {
  const { game, status, hasOffer, chat } = model;
  const presence = PLAYERS.map((player) => model.presenceOf(player));
  return { game, status, hasOffer, presence, arrived: chat?.arrived ?? 0 };
}

/** What has happened in a game since it stood as `before`. */
export function momentsSince(before: Standing, model: GameModel): Moment[] {
  const { hasOffer, chat } = model;
  const message =
    chat &&
    chat.arrived > before.arrived &&
    chat.messages.findLast(({ player }) => player !== model.you);
  const moments: (Omit<Moment, 'model'> | false | null | undefined)[] = [
    ...PLAYERS.map((player) => comingOrGoing(before, model, player)),
    playSince(before, model),
    hasOffer && !before.hasOffer && { kind: 'offer', text: '' },
    message && { kind: 'message', text: `${model.nameOf(message.player)} says: ${message.text}` },
  ];
  return moments.flatMap((moment) => (moment ? { ...moment, model } : []));
}

function playSince(before: Standing, model: GameModel): Omit<Moment, 'model'> | null {
  const [old, now] = [before.game.history, model.game.history];
  const fork = now.findIndex(({ square }, at) => square !== old[at]?.square);
  const tell = (moves: Move[], verb: string): string =>
    moves.map((move) => moveSentence(model, move, verb)).join(' ');
  if (fork >= 0)
    return {
      kind: model.isOver ? 'end' : 'move',
      text: tell(now.slice(fork), 'played') + zonesWon(before.game, model.game),
    };
  if (now.length < old.length)
    return { kind: 'undo', text: tell(old.slice(now.length), 'took back') };
  return model.isOver && before.status === 'playing' ? { kind: 'end', text: '' } : null;
}

function comingOrGoing(
  before: Standing,
  model: GameModel,
  player: Player,
): Omit<Moment, 'model'> | null {
  const [old, now, name] = [
    before.presence[player],
    model.presenceOf(player),
    model.nameOf(player),
  ];
  if (old === 'free' && now !== 'free' && now !== 'you')
    return { kind: 'join', text: `${name} joined.` };
  if (old === 'here' && now === 'away') return { kind: 'presence', text: `${name} has left.` };
  return old === 'away' && now === 'here' ? { kind: 'presence', text: `${name} is back.` } : null;
}

/** Why a square cannot be played now. */
export function refusalOf(model: GameModel, { game, playable }: Scene, square: number): Moment {
  const owner = game.board[square] ?? null;
  const { rules } = model;
  const where = game.legalMoves.includes(square) ? '' : whereToPlay(game);
  const isClosed = rules.zones(game.board)[rules.findZone(square)]?.isClosed;
  const misplaced =
    where &&
    `${isClosed ? 'is in a closed board' : 'is not where the last move sends you'}. ${where.slice(0, -1)}`;
  const why = owner === null ? misplaced || 'cannot be played now' : `is taken by ${MARKS[owner]}`;
  const past = model.isViewingPast && 'You are looking back.';
  const closed = past || (model.isOver ? 'The game is over.' : 'It is not your turn.');
  const text = playable.length > 0 ? `${squareLabel(square, rules)} ${why}.` : closed;
  return { kind: 'refusal', model, text, square };
}
