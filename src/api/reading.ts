/** Makes sense of a stored game, whichever client wrote it. The twin of the server's reading.py. */

import { isLevel, type Level } from '../engine/engine';
import { startFromBoard } from '../engine/rules/bare-board';
import { EMPTY_BOARD, isSquare, PLAYERS, SQUARES } from '../engine/rules/board';
import type { Cell, Pair, Player } from '../engine/rules/board';
import { BoardError, MoveError } from '../engine/rules/errors';
import { type Game, playAll, startGame } from '../engine/rules/game';
import { describeError } from '../util/errors';
import { asList, asObject, type JsonObject } from '../util/json';
import { cleanName } from './names';
import type { GameContent, Score, UnplayableContent } from './saved-game';

const CELLS = new Map<string, Cell>([
  ['', null],
  ['x', 0],
  ['0', 0],
  ['o', 1],
  ['1', 1],
]);

/** A game in the plain dialect is classic, whatever `variant` a client has stored in it. */
export function readGame(
  attributes: JsonObject,
  variant: unknown = 'classic',
): GameContent | UnplayableContent {
  const names = asList(attributes.players);
  const players = [readName(names[0], 0), readName(names[1], 1)] as const;
  const computer = readComputer(attributes.computer);
  const firstPlayer = attributes.firstPlayer === 1 ? 1 : 0;
  const { earlierScore, givenMoves, online } = attributes;
  const extras = online !== true && {
    ...(isScore(earlierScore) && { earlierScore }),
    ...(isCount(givenMoves) && givenMoves > 0 && { givenMoves }),
  };
  if (variant !== 'classic') {
    try {
      const start = startGame(String(variant), firstPlayer);
      const game = playAll(start, asList(attributes.moves).map(Number));
      return { players, computer, game, ...extras };
    } catch (error) {
      return { players, computer, game: null, board: EMPTY_BOARD, problem: describeError(error) };
    }
  }
  const cells = asList(attributes.board).map(readCell);
  try {
    const bare = startFromBoard(cells, firstPlayer);
    return { players, computer, game: withMoves(bare, attributes.moves), ...extras };
  } catch (error) {
    if (!(error instanceof BoardError)) throw error;
    const board = SQUARES.map((at) => PLAYERS.find((player) => player === cells[at]) ?? null);
    return { players, computer, game: null, board, problem: error.message };
  }
}

/** The attributes that `readGame` reads back as `content`. */
export function writeGame(content: GameContent): JsonObject {
  const { players, computer, game, earlierScore, givenMoves } = content;
  const extras = { ...(earlierScore && { earlierScore }), ...(givenMoves && { givenMoves }) };
  return { players, computer, ...writePosition(game), ...extras };
}

export function writePosition({ variant, board, firstPlayer, moves }: Game): JsonObject {
  return variant === 'classic' ? { board, firstPlayer, moves } : { variant, firstPlayer, moves };
}

export function readName(player: unknown, index: Player): string {
  const name = asObject(player).name ?? player;
  return cleanName(typeof name === 'string' ? name : '', index);
}

/** A cell that is neither a mark nor empty is kept as it is, which makes the board unplayable. */
export function readCell(cell: unknown): unknown {
  const known = typeof cell === 'string' ? CELLS.get(cell.trim().toLowerCase()) : undefined;
  return known === undefined ? cell : known;
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && Number(value) >= 0;
}

function isScore(value: unknown): value is Score {
  return asList(value).length === 3 && asList(value).every(isCount);
}

function readComputer(value: unknown): Pair<Level | null> {
  const levels = asList(value).map((it) => (typeof it === 'string' ? it.trim().toLowerCase() : it));
  const isValid = levels.every((level) => level === null || isLevel(level));
  return isValid && levels.length === 2 ? [levels[0] ?? null, levels[1] ?? null] : [null, null];
}

/** The game with its moves if they lead to its board, or else as it is. */
function withMoves(bare: Game, value: unknown): Game {
  const moves = asList(value);
  if (!moves.every(isSquare)) return bare;
  try {
    const start = bare.board.map((cell, at) => (moves.some((move) => move === at) ? null : cell));
    const game = playAll(startFromBoard(start, bare.firstPlayer), moves);
    const fits = game.firstPlayer === bare.firstPlayer && String(game.board) === String(bare.board);
    return fits ? game : bare;
  } catch (error) {
    if (error instanceof BoardError || error instanceof MoveError) return bare;
    throw error;
  }
}
