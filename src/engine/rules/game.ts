import {
  type Board,
  countMarks,
  EMPTY_BOARD,
  freeSquares,
  isSquare,
  type Line,
  other,
  type Player,
  PLAYERS,
  type Position,
  type Square,
} from './board';
import { BoardError, MoveError } from './errors';
import { legalMoves, linesOf, winnerOf } from './lines';
import { MARKS, squareLabel } from './notation';
import { CLASSIC } from './variants';

export type Status = 'playing' | 'won' | 'drawn';

export interface Move {
  readonly player: Player;
  readonly square: Square;
}

/** An immutable game: a starting board and the moves played on it. The rest is derived. */
export class Game implements Position {
  private constructor(
    readonly board: Board,
    /** Who made, or will make, the first mark on the empty board. */
    readonly firstPlayer: Player,
    /** The squares played since the starting board, in order. */
    readonly moves: readonly Square[],
  ) {
    if (!PLAYERS.includes(firstPlayer)) throw new RangeError('A player is 0 (X) or 1 (O).');
    Object.freeze(board);
    Object.freeze(moves);
    Object.freeze(this);
  }

  static start(firstPlayer: Player = 0): Game {
    return new Game(EMPTY_BOARD, firstPlayer, []);
  }

  /**
   * A game that begins at `board`. `firstPlayer` counts only where the marks leave it open.
   *
   * @throws BoardError if no game reaches the board.
   */
  static fromBoard(board: readonly unknown[], firstPlayer: Player = 0): Game {
    const cells = board.filter((cell) => cell === null || cell === 0 || cell === 1);
    if (board.length !== 9 || cells.length !== 9) {
      throw new BoardError('bad-cells', 'A board has nine squares, each X, O or empty.');
    }
    const [x, o] = [countMarks(cells, 0), countMarks(cells, 1)];
    if (Math.abs(x - o) > 1) {
      throw new BoardError('too-many-marks', `Players take turns, but X has ${x} and O has ${o}.`);
    }
    if (PLAYERS.every((player) => linesOf(cells, player).length > 0)) {
      throw new BoardError('two-winners', 'Both players have three in a row.');
    }
    const winner = winnerOf(cells);
    if (x === o) return new Game(cells, winner === null ? firstPlayer : other(winner), []);

    const leader = x > o ? 0 : 1;
    if (winner === other(leader)) {
      throw new BoardError('played-after-win', `Play went on after ${MARKS[winner]} had won.`);
    }
    return new Game(cells, leader, []);
  }

  get variant(): string {
    return CLASSIC.variant;
  }

  /** Who moves next, or would if the game were not over. */
  get turn(): Player {
    return freeSquares(this.board).length % 2 === 1 ? this.firstPlayer : other(this.firstPlayer);
  }

  get winner(): Player | null {
    return winnerOf(this.board);
  }

  get status(): Status {
    if (this.winner !== null) return 'won';
    return this.board.includes(null) ? 'playing' : 'drawn';
  }

  get winningLines(): Line[] {
    return PLAYERS.flatMap((player) => linesOf(this.board, player));
  }

  get legalMoves(): Square[] {
    return legalMoves(this.board);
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
    if (!isSquare(square)) {
      throw new MoveError('out-of-range', `There is no square ${square}: squares are 0 to 8.`);
    }
    if (this.status !== 'playing') throw new MoveError('game-over', 'The game is over.');
    if (player !== this.turn) {
      throw new MoveError('not-your-turn', `It is ${MARKS[this.turn]}’s turn.`);
    }
    if (this.board[square] !== null) {
      throw new MoveError('square-taken', `${squareLabel(square, CLASSIC)} is taken.`);
    }
    return new Game(this.board.with(square, player), this.firstPlayer, [...this.moves, square]);
  }

  /** The game as it stood after its first `count` moves. A negative count goes from the end. */
  after(count: number): Game {
    const later: readonly number[] = this.moves.slice(count);
    const board = this.board.map((cell, square) => (later.includes(square) ? null : cell));
    return new Game(board, this.firstPlayer, this.moves.slice(0, count));
  }
}
