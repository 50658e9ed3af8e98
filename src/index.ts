/** The library. What is exported here is a promise, and everything else in src/ is not. */

import { Connection, isApiKey } from './api/connection';
import { HttpStore } from './api/http-store';
import type { GameContent as AnyContent, SavedGame as AnySaved } from './api/saved-game';
import type { Filter as AnyFilter, Page as AnyPage } from './api/store';
import type { AnyGame } from './engine/rules/any-game';
import type { Position } from './engine/rules/board';
import { Game } from './engine/rules/game';
import { isVariant } from './engine/rules/variants';
import { chooseMove, isLevel, type Level, LEVELS } from './engine/search/levels';
import type { PlayerFunction } from './engine/search/players';
import type { Random } from './engine/search/random';
import { analyze as solve, type MoveOutcome } from './engine/search/solver';
import { finish, think } from './engine/search/thinking';
import type { LanguageModelOptions } from './llm/options';
import { moveOf } from './llm/player';
import { timed } from './util/slices';

export { ResponseError, UnreachableError } from './api/errors';
export { type AnyGame, startGame } from './engine/rules/any-game';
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
export type { MoveOutcome } from './engine/search/solver';
export type { Endpoint, LanguageModelOptions } from './llm/options';

/** Every legal move with its exact outcome, in square order. `plies` includes the move itself. */
export function analyze(position: Position): readonly MoveOutcome[] {
  return solve(classicOnly(position));
}

/** The computer at one of its levels. With a seeded `random`, it plays the same way every time. */
export function computerPlayer(level: Level, random: Random = Math.random): PlayerFunction {
  if (!isLevel(level)) throw new RangeError(`The levels are: ${LEVELS.join(', ')}.`);
  return (position) => chooseMove(level, classicOnly(position), random);
}

function classicOnly(position: Position): Position {
  if (position.board.length === 9) return position;
  throw new RangeError('This takes a board of nine squares. For other boards, use bestMove.');
}

/** A language model as a player. If it gives no legal move, Medium moves, so a game never stalls. */
export function languageModelPlayer(options: LanguageModelOptions): PlayerFunction {
  return (position) => moveOf(options, position);
}

/** How long `bestMove` may search. Given both, it stops at whichever comes first. */
export interface Budget {
  readonly milliseconds?: number;
  readonly positions?: number;
  readonly random?: Random;
}

/**
 * The strongest move within a budget, and how many positions were searched. With `positions` and a
 * seeded `random`, it is the same every time.
 *
 * @throws MoveError if the game is over.
 */
export function bestMove(
  game: AnyGame,
  { milliseconds, positions, random = Math.random }: Budget = {},
): { square: number; positions: number } {
  const limits = [milliseconds, positions].filter((limit) => limit !== undefined);
  if (limits.length === 0 || !limits.every((limit) => Number.isFinite(limit) && limit > 0)) {
    throw new RangeError('Give milliseconds or positions, as a number above 0.');
  }
  if (!isVariant(game.variant)) throw new TypeError('Give a game, as made by startGame.');
  if (game instanceof Game && game.status === 'playing')
    return { square: chooseMove('perfect', game, random), positions: game.legalMoves.length };
  const effort = milliseconds ? timed(milliseconds, { positions }) : { positions };
  const found = finish(think(game, { ...effort, noise: 10 }, random));
  return { square: found.square, positions: found.positions };
}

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
