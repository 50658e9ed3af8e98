/** The library. What is exported here is a promise, and everything else in src/ is not. */

import { Connection } from './api/connection';
import { HttpStore } from './api/http-store';
import type { GameStore } from './api/store';
import type { Level } from './engine/levels';
import * as players from './engine/players';
import type { Random } from './engine/random';

export { ResponseError, UnreachableError } from './api/errors';
export type { Filter, GameContent, GameStore, Page, SavedGame } from './api/store';
export type { Board, Cell, Line, Player, Position, Square } from './engine/board';
export { BoardError, type BoardErrorCode, MoveError, type MoveErrorCode } from './engine/errors';
export { Game, type Move, type Status } from './engine/game';
export { type Level, LEVELS } from './engine/levels';
export { parseBoard, parseSquare } from './engine/parsing';
export { type PlayerFunction, playOut, playTurn } from './engine/players';
export { type Random, seededRandom } from './engine/random';
export { analyze, type MoveOutcome } from './engine/solver';
export type { Endpoint } from './llm/completions';
export { languageModelPlayer, type LanguageModelOptions } from './llm/player';

/** The computer at one of its levels. With a seeded `random`, it plays the same way every time. */
export function computerPlayer(level: Level, random: Random = Math.random): players.PlayerFunction {
  return players.computerPlayer(level, random);
}

/** A client for the games on a server. `url` is the address of its app. */
export function createClient(url: string, options: { readonly apiKey?: string } = {}): GameStore {
  const connection = new Connection(url.replace(/\/*$/, '/'));
  connection.apiKey = options.apiKey ?? '';
  return new HttpStore(connection);
}
