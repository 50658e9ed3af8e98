/** The library's faces on the engine's one game. */

import { startFromBoard } from '../engine/rules/bare-board';
import type { Line, Player, Position, Square } from '../engine/rules/board';
import * as games from '../engine/rules/game';
import { Game as EngineGame, type Move as AnyMove, type Status } from '../engine/rules/game';
import * as parsing from '../engine/rules/parsing';
import { CLASSIC, isClassic } from '../engine/rules/variants';

export interface Move extends AnyMove {
  readonly square: Square;
}

/** An immutable game of any variant: a starting board and the moves played on it. */
export interface AnyGame extends Position {
  readonly variant: string;
  /** Who made, or will make, the first mark on the empty board. */
  readonly firstPlayer: Player;
  readonly moves: readonly number[];
  readonly winner: Player | null;
  readonly status: Status;
  readonly winningLines: readonly (readonly number[])[];
  readonly legalMoves: number[];
  readonly history: AnyMove[];
  /** The game after a move. With `player`, the turn is checked too. It may throw a `MoveError`. */
  play(square: number, player?: Player): AnyGame;
  /** The game as it stood after its first `count` moves. A negative count goes from the end. */
  after(count: number): AnyGame;
}

/* eslint-disable
   @typescript-eslint/no-unsafe-declaration-merging,
   @typescript-eslint/no-extraneous-class,
   @typescript-eslint/no-unsafe-class-instance-assignment
   -- Callers know `Game` as a class. It makes no instances, and knows the engine's as its own. */
export interface Game extends AnyGame {
  readonly moves: readonly Square[];
  readonly winningLines: Line[];
  readonly legalMoves: Square[];
  readonly history: Move[];
  play(square: number, player?: Player): Game;
  after(count: number): Game;
}

/** A game on the classic board, whose squares have narrower types. */
export abstract class Game {
  static start(firstPlayer?: Player): Game {
    return startGame(CLASSIC.variant, firstPlayer) as Game;
  }

  /** `firstPlayer` counts only where the marks leave it open. It may throw a `BoardError`. */
  static fromBoard(board: readonly unknown[], firstPlayer?: Player): Game {
    return startFromBoard(board, firstPlayer) as AnyGame as Game;
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof EngineGame && isClassic(value);
  }
}

/** @throws RangeError if there is no such variant. */
export function startGame(variant: string, firstPlayer?: Player): AnyGame {
  return games.startGame(variant, firstPlayer);
}

/** The game that begins at a board such as `XO..X...O`. It may throw a `BoardError`. */
export function parseBoard(text: string, firstPlayer?: Player): Game {
  return parsing.parseBoard(text, firstPlayer) as AnyGame as Game;
}
