/** Online games for a program that runs in Node. */

import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Connection } from '../api/connection';
import { type GameLink, readLink } from '../api/links';
import { OnlineClient } from '../api/online-client';
import { isOnline } from '../api/store';
import { OnlineGame } from '../model/online-game';
import { SafeStorage } from '../model/storage';
import { Tickets } from '../model/tickets';
import { waitUntil } from '../model/waiting';
import { connect, type Server } from './connect';

const SETTLE_MS = 10_000;

/** Tickets in files that only their owner reads, so that a seat outlives the process. */
export function ticketsIn(folder: string): Tickets {
  const path = (key: string): string => join(folder, `${encodeURIComponent(key)}.json`);
  const files = {
    getItem: (key: string) => readFileSync(path(key), 'utf8'),
    removeItem: (key: string) => rmSync(path(key)),
    setItem: (key: string, text: string) => {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeFileSync(`${path(key)}.part`, text, { mode: 0o600 });
      renameSync(`${path(key)}.part`, path(key));
    },
  };
  return new Tickets(new SafeStorage(() => files));
}

/** A link names its own server. Our key goes along only if that is the server it is for. */
export function followLink(text: string, own: Server | null): [Connection, GameLink] {
  const link = /^https?:/i.test(text) && URL.canParse(text) ? readLink(text) : null;
  if (!link)
    throw new Error('That is not a link to a game. Copy the whole of it, with the part after #.');
  const url = new URL('.', text).href;
  const isOwn = own && new URL(own.url).origin === new URL(url).origin;
  return [connect({ url, apiKey: isOwn ? own.apiKey : '' }), link];
}

/** Opens an online game at its latest rematch, and takes the free seat if the link invites. */
export async function joinGame(
  connection: Connection,
  { id, invitation }: GameLink,
  name: string,
  tickets: Tickets,
): Promise<OnlineGame> {
  const client = new OnlineClient(connection);
  if (invitation && !tickets.get(id).seat) tickets.update(id, { invitation });
  let saved = await client.read(id, tickets.secretOf(id));
  for (const seen = new Set([id]); isOnline(saved);) {
    const { nextId } = saved.online;
    const ticket = tickets.for(saved);
    tickets.update(saved.id, ticket);
    if (!nextId || seen.has(nextId)) break;
    seen.add(nextId);
    saved = await client.read(nextId, tickets.secretOf(saved.id));
  }
  if (!isOnline(saved)) throw new Error('That is not an online game.');

  const model = new OnlineGame(saved, { client, tickets });
  try {
    await settle(model, ({ lobby }) => {
      if (lobby && 'join' in lobby) lobby.join(name);
    });
  } catch (error) {
    if (model.status !== 'waiting') return model; // Somebody else was quicker, and we watch.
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
  const isSettled = (): boolean => ['saved', 'deleted'].includes(model.saveState.kind);
  await waitUntil(model, isSettled, AbortSignal.timeout(SETTLE_MS));
  model.refused.disconnect(onRefused);
  if (refusals[0]) throw new Error(refusals[0]);
}
