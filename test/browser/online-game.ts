/** Online games that are set up, and played for somebody without a browser, through the routes. */

import { randomUUID } from 'node:crypto';
import type { TestServer } from '../support/server';

interface Seat {
  /** Opens the game in this seat. */
  readonly link: string;
  act(action: string, body?: object): Promise<unknown>;
}

export interface OnlineGame {
  readonly invitation: string;
  readonly host: Seat;
  /** Bhopal takes the free seat. */
  join(): Promise<Seat>;
}

/** A game whose host plays X and waits for a guest. */
export async function hostGame(server: TestServer, name = 'Alice'): Promise<OnlineGame> {
  const url = `${server.url}api/games`;
  const data = { type: 'games', attributes: { online: true, players: [name, null] } };
  const reply = await post(url, { data }, { 'Content-Type': 'application/vnd.api+json' });
  const { id } = reply.data;
  const { invitation, seatToken } = reply.meta;
  const link = `${server.url}#game=${id}`;
  const makeSeat = (token: string): Seat => ({
    link: `${link}&seat=${token}`,
    act: (action, body = {}) =>
      post(`${url}/${id}/${action}`, body, { Authorization: `Bearer ${token}` }),
  });
  return {
    invitation: `${link}&invitation=${invitation}`,
    host: makeSeat(seatToken),
    async join() {
      const token = randomUUID();
      const guest = makeSeat(token);
      await guest.act('join', { invitation, name: 'Bhopal', seatToken: token });
      return guest;
    },
  };
}

async function post(url: string, body: object, headers: Record<string, string>) {
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
