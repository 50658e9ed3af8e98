/** The library. What is exported here is a promise, and everything else in src/ is not. */

import { Connection, isApiKey } from './api/connection';
import { HttpStore } from './api/http-store';
import type { GameContent, SavedGame } from './api/saved-game';
import type { GameStore } from './api/store';
import { chooseMove, isLevel, type Level, LEVELS } from './engine/search/levels';
import type { PlayerFunction } from './engine/search/players';
import type { Random } from './engine/search/random';
import type { LanguageModelOptions } from './llm/options';
import { moveOf } from './llm/player';

export { ResponseError, UnreachableError } from './api/errors';
export type { GameContent, SavedGame } from './api/saved-game';
export type { Filter, Page } from './api/store';
export type { Board, Cell, Line, Player, Position, Square } from './engine/rules/board';
export {
  BoardError,
  type BoardErrorCode,
  MoveError,
  type MoveErrorCode,
} from './engine/rules/errors';
export { Game, type Move, type Status } from './engine/rules/game';
export { type Level, LEVELS } from './engine/search/levels';
export { parseBoard, parseSquare } from './engine/rules/parsing';
export { type PlayerFunction, playOut, playTurn } from './engine/search/players';
export { type Random, seededRandom } from './engine/search/random';
export { analyze, type MoveOutcome } from './engine/search/solver';
export type { Endpoint, LanguageModelOptions } from './llm/options';

/** The computer at one of its levels. With a seeded `random`, it plays the same way every time. */
export function computerPlayer(level: Level, random: Random = Math.random): PlayerFunction {
  if (!isLevel(level)) throw new RangeError(`The levels are: ${LEVELS.join(', ')}.`);
  return (position) => chooseMove(level, position, random);
}

/** A language model as a player. If it gives no legal move, Medium moves, so a game never stalls. */
export function languageModelPlayer(options: LanguageModelOptions): PlayerFunction {
  return (position) => moveOf(options, position);
}

export interface Client extends Pick<GameStore, 'list' | 'read' | 'create'> {
  update(id: string, content: GameContent, version: number): Promise<SavedGame>;
  delete(id: string): Promise<void>;
}

/** A client for the games on a server. `url` is the address of its app. */
export function createClient(url: string, { apiKey = '' }: { apiKey?: string } = {}): Client {
  if (!isApiKey(apiKey)) throw new RangeError('An API key is ASCII, with no spaces.');
  const connection = new Connection(url.replace(/\/*$/, '/'));
  connection.apiKey = apiKey;
  return new HttpStore(connection);
}
