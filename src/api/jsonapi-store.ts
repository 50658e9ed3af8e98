import { asObject } from '../util/json';
import { badReply, type Connection, gamePath } from './connection';
import { writeGame, writePosition } from './reading';
import { readReply, readResource, listResources } from './resources';
import type { GameContent, SavedGame } from './saved-game';
import {
  cannotSave,
  type Filter,
  type GameStore,
  type Page,
  PAGE_SIZE,
  expandStatus,
} from './store';

/** Games on our own server. */
export class JsonApiStore implements GameStore {
  readonly isFullFeatured = true;

  constructor(private readonly connection: Connection) {}

  async list({ player, status, variant }: Filter = {}, after?: string): Promise<Page> {
    const hasVariants = variant && (await this.connection.about()).variants !== undefined;
    if (variant && !hasVariants && !/(^|,)(all|classic)(,|$)/.test(variant))
      return { games: [], next: null };
    const query = new URLSearchParams({
      sort: '-updatedAt',
      'page[size]': String(PAGE_SIZE),
      ...(player && { 'filter[player]': player }),
      ...(status && { 'filter[status]': expandStatus(status).join() }),
      ...(hasVariants && { 'filter[variant]': variant }),
      ...(after && { 'page[after]': after }),
    });
    const { body } = await this.connection.request(`games?${query.toString()}`);
    const { next } = asObject(body.links);
    // Only the cursor is taken: behind a proxy, the link's host may not be ours.
    const nextQuery = new URLSearchParams(typeof next === 'string' ? next.split('?')[1] : '');
    const games = listResources(body).map((resource) => readResource(resource));
    return { games, next: nextQuery.get('page[after]') };
  }

  /** The current game of each online series. Ids that are not those of a series are passed over. */
  async listCurrent(seriesIds: readonly string[]): Promise<SavedGame[]> {
    const games: SavedGame[] = [];
    for (let start = 0; start < seriesIds.length; start += PAGE_SIZE) {
      const query = new URLSearchParams({
        'page[size]': String(PAGE_SIZE),
        'filter[variant]': 'all',
        'filter[series]': seriesIds.slice(start, start + PAGE_SIZE).join(),
      });
      const { body } = await this.connection.request(`games?${query.toString()}`);
      games.push(...listResources(body).map((resource) => readResource(resource)));
    }
    return games;
  }

  /** On a public server: the visitor's latest online games that are being played. */
  async listRunning(): Promise<SavedGame[]> {
    const query = new URLSearchParams({
      sort: '-updatedAt',
      'page[size]': '200',
      'filter[variant]': 'all',
      'filter[online]': 'true',
      'filter[status]': 'playing',
    });
    const { body } = await this.connection.request(`games?${query.toString()}`);
    return listResources(body).map((resource) => readResource(resource));
  }

  read(id: string): Promise<SavedGame> {
    return this.connection.request(gamePath(id)).then(readReply);
  }

  async create(id: string, content: GameContent): Promise<SavedGame> {
    if (!(await this.connection.hasVariant(content.game.variant))) throw cannotSave(content.game);
    const data = { type: 'games', id, attributes: writeGame(content) };
    return this.connection.request('games', { method: 'POST', body: { data } }).then(readReply);
  }

  update(
    id: string,
    content: GameContent,
    version: number,
    withPlayers?: boolean,
  ): Promise<SavedGame> {
    // A new level begins a new score, so one that the content lacks is cleared.
    const attributes = withPlayers
      ? { earlierScore: null, ...writeGame(content) }
      : { ...writePosition(content.game), earlierScore: content.earlierScore };
    const data = { type: 'games', id, attributes };
    const options = { method: 'PATCH', body: { data }, headers: ifMatch(version) };
    return this.connection.request(gamePath(id), options).then(readReply);
  }

  async delete(id: string, token?: string, version?: number): Promise<void> {
    const headers = version ? ifMatch(version) : {};
    const options = { method: 'DELETE', secret: token, headers };
    // A login page answers 200 to anything.
    if ((await this.connection.request(gamePath(id), options)).status !== 204) throw badReply();
  }
}

function ifMatch(version: number): Record<string, string> {
  return { 'If-Match': `"${version}"` };
}
