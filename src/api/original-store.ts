import { PLAYERS } from '../engine/rules/board';
import { asList, asObject } from '../util/json';
import { type Connection, gamePath } from './connection';
import { ResponseError } from './errors';
import { readResource, resourcesIn } from './resources';
import type { GameContent, SavedGame } from './saved-game';
import { type Filter, type GameStore, matches, type Page, pageOf } from './store';

const mediaType = 'application/json';

/**
 * Games on the original server, which refuses any key but `players`, `board` and `_id`.
 * So a level, and that O started, are kept in the player: `{name, level, starts}`.
 */
export class OriginalStore implements GameStore {
  readonly isFullFeatured = false;

  constructor(private readonly connection: Connection) {}

  async list(filter: Filter = {}, after?: string): Promise<Page> {
    const { body } = await this.connection.request('games', { mediaType });
    const all = resourcesIn(body)
      .map(read)
      .reverse()
      .filter((saved) => matches(saved, filter));
    return pageOf(all, after);
  }

  async read(id: string): Promise<SavedGame> {
    const { body } = await this.connection.request(gamePath(id), { mediaType });
    return read(body.data);
  }

  create(id: string, content: GameContent): Promise<SavedGame> {
    return this.#post('games', id, content);
  }

  update(id: string, content: GameContent): Promise<SavedGame> {
    return this.#post(gamePath(id), id, content);
  }

  delete(): Promise<void> {
    return Promise.reject(new ResponseError(405, 'bad-method', 'This server cannot delete games.'));
  }

  async #post(path: string, id: string, content: GameContent): Promise<SavedGame> {
    const { players, computer, game } = content;
    const described = PLAYERS.map((player) => {
      const level = computer[player] ?? undefined;
      const starts = (player === 1 && game.firstPlayer === 1) || undefined;
      return level || starts ? { name: players[player], level, starts } : players[player];
    });
    // Without `_id`, an update would make a second game.
    const body = { _id: id, players: described, board: game.board };
    const reply = await this.connection.request(path, { method: 'POST', body, mediaType });
    return read(reply.body);
  }
}

function read(resource: unknown): SavedGame {
  const { id, attributes } = asObject(resource);
  const players = asList(asObject(attributes).players).map(asObject);
  const computer = players.map(({ level }) => level ?? null);
  const firstPlayer = players[1]?.starts === true ? 1 : 0;
  return readResource({ id, attributes: { computer, firstPlayer, ...asObject(attributes) } });
}
