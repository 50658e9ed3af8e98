/** Online games for a program that runs in Node. */

import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type GameLink, readLink } from '../api/links';
import { OnlineClient } from '../api/online-client';
import { isOnline } from '../api/store';
import { SafeStorage } from '../model/base/storage';
import { waitUntil } from '../model/base/waiting';
import { OnlineGame } from '../model/online/online-game';
import { SeatStore } from '../model/online/seat-store';
import { messageOf } from '../util/errors';
import { connect, type Server } from './connect';
import { UsageError } from './usage-error';

const SETTLE_MS = 10_000;

/** A game, and the server that has it. */
export interface Address extends GameLink {
  readonly server: Server;
}

/** A link names its own server. Our key goes along only if that is the server it is for. */
export function readAddress(text: string, own: Server | null): Address {
  const link = /^https?:/i.test(text) && URL.canParse(text) ? readLink(text) : null;
  if (!link) throw new UsageError('That is not a link to a game. Copy all of it, past the #.');
  const url = new URL('.', text);
  const isOwn = own && new URL(own.url).origin === url.origin;
  return { ...link, server: { url: url.href, apiKey: isOwn ? own.apiKey : '' } };
}

/**
 * SeatStore in files that only their owner reads, so that a seat outlives the process. Each server has
 * a folder of its own, or a link to any other could fetch a token by naming its game.
 */
export function seatStoreFor({ url }: Server, root: string): SeatStore {
  const folder = join(root, encodeURIComponent(new URL(url).origin));
  const path = (key: string): string => join(folder, `${encodeURIComponent(key)}.json`);
  let hasWarned = false;
  const setItem = (key: string, text: string): void => {
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeFileSync(`${path(key)}.part`, text, { mode: 0o600 });
      renameSync(`${path(key)}.part`, path(key));
    } catch (error) {
      if (!hasWarned) console.error(`Your seat will be lost when you leave. ${messageOf(error)}`);
      hasWarned = true;
      throw error;
    }
  };
  const getItem = (key: string): string => readFileSync(path(key), 'utf8');
  return new SeatStore(
    new SafeStorage(() => ({ getItem, setItem, removeItem: (key) => rmSync(path(key)) })),
  );
}

/** Opens an online game at its latest rematch, and takes the free seat if the link invites. */
export async function joinGame(
  { server, id, invitation }: Address,
  name: string,
  root: string,
): Promise<OnlineGame> {
  const [client, seats] = [new OnlineClient(connect(server)), seatStoreFor(server, root)];
  seats.receive({ id, invitation });
  let saved = await client.read(id, seats.secretOf(id));
  const seen = new Set([id]);
  while (isOnline(saved) && saved.online.nextId && !seen.has(saved.online.nextId)) {
    seats.update(saved.id, seats.for(saved));
    seen.add(saved.online.nextId);
    saved = await client.read(saved.online.nextId, seats.secretOf(saved.id));
  }
  if (!isOnline(saved)) throw new Error('That is not an online game.');

  const model = new OnlineGame(saved, { client, seats });
  try {
    await settle(model, ({ lobby }) => {
      if (lobby && 'join' in lobby) lobby.join(name);
    });
  } catch (error) {
    // If somebody else was quicker, that is known only after the next read, and we watch.
    if (await waitUntil(model, () => model.status !== 'waiting', { ms: 1000 })) return model;
    model.dispose();
    throw error;
  }
  return model;
}

/** Does something in an online game, and waits for the referee. Fails with the reason if refused. */
export async function settle(model: OnlineGame, act: (model: OnlineGame) => void): Promise<void> {
  const refusals: string[] = [];
  const onRefused = (_: unknown, reason: string): void => void refusals.push(reason);
  model.refused.connect(onRefused);
  act(model);
  await waitUntil(model, () => !model.hasUnsent, { ms: SETTLE_MS });
  model.refused.disconnect(onRefused);
  if (refusals[0]) throw new Error(refusals[0]);
}
