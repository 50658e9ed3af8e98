import { type Board, type Cell, other, type Player, PLAYERS, type Position } from './board';
import { MoveError } from './errors';
import { MARKS, squareLabel, targetName, zoneName } from './notation';
import type { Ending, Rules } from './rules';
import { CLASSIC, getRules } from './variants';

export type Status = 'playing' | 'won' | 'drawn';

export interface Move {
  readonly player: Player;
  readonly square: number;
}

/** An immutable game: a starting board and the moves played on it. Its rules say the rest. */
export class Game implements Position {
  declare readonly variant: string;
  declare readonly board: Board;
  /** Who made, or will make, the first mark on the empty board. */
  declare readonly firstPlayer: Player;
  /** The squares played since the starting board, in order. */
  declare readonly moves: readonly number[];
  declare readonly winningLines: Ending['lines'];
  declare readonly rules: Rules;
  /** Who moves next, or would if the game were not over. */
  declare readonly turn: Player;
  declare readonly winner: Player | null;
  declare readonly status: Status;
  declare readonly legalMoves: number[];

  constructor(rules: Rules, board: Board, firstPlayer: Player, moves: readonly number[] = []) {
    if (!PLAYERS.includes(firstPlayer)) throw new RangeError('A player is 0 (X) or 1 (O).');
    const marks = board.filter((cell) => cell !== null).length;
    const ending = rules.findEnding(board, moves.at(-1));
    let legal: number[] | undefined = ending ? [] : undefined;
    // What is enumerable is a game's JSON, which the library's callers rely on. Classic has less.
    const enumerable = rules !== CLASSIC;
    Object.defineProperties(this, {
      variant: { value: rules.variant, enumerable },
      board: { value: Object.freeze(board), enumerable: true },
      firstPlayer: { value: firstPlayer, enumerable: true },
      moves: { value: Object.freeze(moves), enumerable: true },
      winningLines: { get: () => [...(ending?.lines ?? [])], enumerable },
      rules: { value: rules },
      turn: { value: marks % 2 === 0 ? firstPlayer : other(firstPlayer) },
      winner: { value: ending?.winner ?? null },
      status: { value: ending ? (ending.winner === null ? 'drawn' : 'won') : 'playing' },
      legalMoves: { get: () => [...(legal ??= rules.legalMoves(board, moves.at(-1)))] },
    });
    Object.freeze(this);
  }

  /** The small boards in which the next move may be made. */
  get openZones(): number[] {
    return this.rules.findZones(this.legalMoves);
  }

  get history(): Move[] {
    return this.moves.map((square) => ({ player: this.board[square] as Player, square }));
  }

  /**
   * The game after a move. Pass `player` to have the turn checked too.
   *
   * @throws MoveError if the rules forbid it.
   */
  play(square: number, player: Player = this.turn): Game {
    const { rules, board, turn } = this;
    if (!Number.isInteger(square) || board[square] === undefined) {
      const message = `There is no square ${square}: squares are 0 to ${board.length - 1}.`;
      throw new MoveError('out-of-range', message);
    }
    if (this.status !== 'playing') throw new MoveError('game-over', 'The game is over.');
    if (player !== turn) throw new MoveError('not-your-turn', `It is ${MARKS[turn]}’s turn.`);
    if (!this.legalMoves.includes(square)) throw refuse(this, square);
    return new Game(rules, board.with(square, turn), this.firstPlayer, [...this.moves, square]);
  }

  /** The game as it stood after its first `count` moves. A negative count goes from the end. */
  after(count: number): Game {
    const board = [...this.board];
    for (const square of this.moves.slice(count)) board[square] = null;
    return new Game(this.rules, board, this.firstPlayer, this.moves.slice(0, count));
  }
}

function refuse({ rules, board, openZones }: Game, square: number): MoveError {
  if (rules.findRefusal(board, square) === 'taken')
    return new MoveError('square-taken', `${squareLabel(square, rules)} is taken.`);
  const there = zoneName(rules.findZone(square));
  const message = `You cannot play in ${there} now. Play in ${targetName(openZones)}.`;
  return new MoveError('out-of-range', message);
}

/** @throws RangeError if there is no such variant. */
export function startGame(variant: string, firstPlayer: Player = 0): Game {
  const rules = getRules(variant);
  return new Game(rules, Array<Cell>(rules.size ** 2).fill(null), firstPlayer);
}

/** The game after some more moves. */
export function playAll(game: Game, squares: readonly number[]): Game {
  return squares.reduce((before, square) => before.play(square), game);
}

/** The moves that win at once. */
export function findWinningMoves(game: Game): number[] {
  return game.legalMoves.filter((square) => game.play(square).winner === game.turn);
}

/** Text that two games share if they have the same board and the same moves. */
export function gameKey({ variant, board, firstPlayer, moves }: Game): string {
  return [variant, firstPlayer, board, moves].join(' ');
}
