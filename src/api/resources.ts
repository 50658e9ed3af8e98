import { type Pair, type Player, PLAYERS } from '../engine/rules/board';
import { asList, asObject, type JsonObject } from '../util/json';
import { badReply, type Reply } from './connection';
import { readGame, writeGame } from './reading';
import type { GameContent, OnlineFacts, SavedGame } from './saved-game';

/** Reads a resource of either dialect. `about` is the `meta` of the document around it. */
export function readResource(resource: unknown, about?: unknown): SavedGame {
  const { id, meta } = asObject(resource);
  if (typeof id !== 'string' && typeof id !== 'number') throw badReply();
  const attributes = asObject(asObject(resource).attributes);
  const { version, yours, seat } = asObject(meta);
  // Without a version it is the plain dialect, in which any client may have stored any attribute.
  const isOurs = typeof version === 'number';
  const isOnline = isOurs && attributes.online === true;
  const ownSeat = seat !== undefined && { ownSeat: PLAYERS.find((it) => it === seat) ?? null };
  return {
    ...readGame(attributes, isOurs ? attributes.variant : undefined),
    id: String(id),
    version: isOurs ? version : 0,
    updatedAt: isOurs ? Date.parse(String(attributes.updatedAt)) || null : null,
    online: isOnline ? { ...readFacts(attributes, asObject(about)), ...ownSeat } : null,
    ...(yours === false && { isForeign: true }),
  };
}

export function readReply({ body }: Reply): SavedGame {
  return readResource(body.data, body.meta);
}

/** The resource that `readResource` reads back as `saved`. */
export function writeResource(saved: SavedGame & GameContent): JsonObject {
  const { id, online, version, updatedAt, isForeign } = saved;
  const players = saved.players.map((name, seat) => (seat === online?.freeSeat ? null : name));
  const facts = online && { ...online, claimed: online.isClaimed, live: undefined, online: true };
  const time = updatedAt === null ? undefined : new Date(updatedAt).toISOString();
  const attributes = { ...writeGame(saved), ...facts, players, updatedAt: time };
  return { id, attributes, meta: { version, yours: !isForeign, seat: online?.ownSeat } };
}

export function listResources({ data }: JsonObject): readonly unknown[] {
  if (!Array.isArray(data)) throw badReply();
  return data;
}

function readFacts(
  attributes: JsonObject,
  { lanUrl, present, seat, claimAt, starting }: JsonObject,
): OnlineFacts {
  const text = (value: unknown): string | null => (typeof value === 'string' ? value : null);
  const [x = 0, o = 0, draws = 0] = asList(attributes.earlierScore).map(Number);
  const pair = (value: unknown): Pair<boolean> => [
    asList(value)[0] === true,
    asList(value)[1] === true,
  ];
  const player = (value: unknown): Player | null => PLAYERS.find((it) => it === value) ?? null;
  return {
    freeSeat: PLAYERS.find((at) => asList(attributes.players)[at] === null) ?? null,
    resigned: player(attributes.resigned),
    isClaimed: attributes.claimed === true,
    rematch: pair(attributes.rematch),
    seriesId: text(attributes.seriesId),
    nextId: text(attributes.nextId),
    previousId: text(attributes.previousId),
    earlierScore: [x, o, draws],
    messageCount: Number(attributes.messageCount) || 0,
    lanUrl: lanUrl === undefined ? undefined : text(lanUrl),
    live: present
      ? {
          present: pair(present),
          seat: player(seat),
          claimAt: Date.parse(String(claimAt)),
          isStarting: starting === true,
        }
      : undefined,
  };
}
