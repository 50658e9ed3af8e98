/** Asks the server about the series that a browser has tickets for, and drops those that are gone. */

import { ignoreGone } from '../../api/errors';
import type { OnlineSaved } from '../../api/saved-game';
import type { OnlineGames } from './online-games';
import type { TicketStore } from './ticket-store';

const DAY = 86_400_000;
const CHECK_EVERY = 7 * DAY;
/** One answer may come from a server on the wrong database, and a seat cannot be had again. */
const KEEP_FOR = 30 * DAY;

/** Checks each series that is due. This also gives an older release's seats to their whole series. */
export async function tidyTickets(online: OnlineGames): Promise<void> {
  for (const ids of groupBySeries(online.tickets)) {
    const checks = ids.map((id) => online.tickets.get(id).checkedAt ?? 0);
    if (Date.now() - Math.max(...checks) > CHECK_EVERY) await checkSeries(online, ids, KEEP_FOR);
  }
}

/** Shows a public server the seats from before it was public, which puts them on our list. */
export async function bindSeats({ client, tickets }: OnlineGames): Promise<void> {
  await client.connection.answered;
  for (const ids of client.connection.isPublic ? groupBySeries(tickets) : []) {
    const [id = ''] = ids;
    const { seat } = tickets.get(id);
    if (!seat || ids.some((each) => tickets.get(each).isBound)) continue;
    const series = await client.readSeries(id, seat.token).catch(() => undefined);
    if (series) tickets.update(id, { isBound: true });
  }
}

/** For a game that is known to be deleted. Its seat stays for as long as its series has games. */
export async function forgetGame(online: OnlineGames, id: string): Promise<void> {
  if (!online.tickets.ids.includes(id)) return;
  const ids = groupBySeries(online.tickets).find((group) => group.includes(id));
  if (ids) await checkSeries(online, ids, 0);
}

/** The games of a series share their secrets. */
function groupBySeries(tickets: TicketStore): string[][] {
  const groups = new Map<string, string[]>();
  for (const id of tickets.ids) {
    const { invitation, seat } = tickets.get(id);
    const secret = invitation ?? seat?.token ?? id;
    groups.set(secret, [...(groups.get(secret) ?? []), id]);
  }
  return [...groups.values()];
}

async function checkSeries(online: OnlineGames, ids: string[], keepFor: number): Promise<void> {
  const { tickets } = online;
  const current = await findCurrent(online, ids).catch(() => undefined);
  if (current === undefined) return;
  const now = Date.now();
  const goneSince = Math.min(...ids.map((id) => tickets.get(id).goneSince ?? now));
  for (const id of ids) {
    if (current) tickets.keep(current, tickets.get(id));
    if (!current && now - goneSince >= keepFor) tickets.remove(id);
    else tickets.update(id, { checkedAt: now, goneSince: current ? undefined : goneSince });
  }
}

/** Any id will do, but for one that was deleted before the server knew of series. */
async function findCurrent(online: OnlineGames, ids: string[]): Promise<OnlineSaved | null> {
  for (const id of ids) {
    // A seat's token would tell the opponent that we are here.
    const { invitation } = online.tickets.get(id);
    const series = await online.client.readSeries(id, invitation).catch(ignoreGone);
    if (series) return series.current;
  }
  return null;
}
