import { Connection, isApiKey } from '../api/connection';
import { HttpStore } from '../api/http-store';
import type { GameContent as AnyContent, SavedGame as AnySaved } from '../api/saved-game';
import type { Filter as AnyFilter, Page as AnyPage } from '../api/store';
import type { AnyGame, Game } from './game';

export type GameContent<G extends AnyGame = Game> = AnyContent<G>;
export type SavedGame<G extends AnyGame = Game> = AnySaved<G>;
export type Page<G extends AnyGame = Game> = AnyPage<G>;
export type Filter = Omit<AnyFilter, 'variant'>;

export interface Client {
  list(filter?: Filter, after?: string): Promise<Page>;
  read(id: string): Promise<SavedGame>;
  create(id: string, content: GameContent): Promise<SavedGame>;
  update(id: string, content: GameContent, version: number): Promise<SavedGame>;
  delete(id: string): Promise<void>;
}

/** The same calls, for games of any variant. */
interface AnyClient {
  list(filter: Filter & { variant: string }, after?: string): Promise<Page<AnyGame>>;
  read<G extends AnyGame = Game>(id: string): Promise<SavedGame<G>>;
  create<G extends AnyGame>(id: string, content: GameContent<G>): Promise<SavedGame<G>>;
  update<G extends AnyGame>(
    id: string,
    content: GameContent<G>,
    version: number,
  ): Promise<SavedGame<G>>;
}

/** A client for the games on a server. `url` is the address of its app. */
export function createClient(
  url: string,
  { apiKey = '' }: { apiKey?: string } = {},
): Client & AnyClient {
  if (!isApiKey(apiKey)) throw new RangeError('An API key is ASCII, with no spaces.');
  const connection = new Connection(url.replace(/\/*$/, '/'));
  connection.apiKey = apiKey;
  // The store speaks of any game, and the client's types say which ones each call can give.
  return new HttpStore(connection) as unknown as Client & AnyClient;
}
