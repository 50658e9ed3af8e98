import { range } from '../../util/lists';
import { type Board, PLAYERS } from './board';
import { type Ending, type Refusal, Rules, type Zone } from './rules';

const DIRECTIONS = [
  [0, 1],
  [1, 0],
  [1, 1],
  [1, -1],
] as const;

/** A square grid, won by `length` or more in a row. */
export class InARow extends Rules {
  readonly isSolved = this.size <= 5;
  #windows: number[][] | undefined;
  readonly #windowsAt: (readonly number[])[][][] = [];

  constructor(
    size: number,
    readonly length: number,
    readonly sample: readonly number[] = winOnDiagonal(size, length),
    variant = `${size}x${size}-${length}`,
  ) {
    super(variant, size);
  }

  /** Every run of `length` squares. */
  get windows(): readonly (readonly number[])[] {
    return (this.#windows ??= DIRECTIONS.flatMap(([down, across]) =>
      range(this.size ** 2).map((square) => this.#ray(square, down, across).slice(0, this.length)),
    ).filter(({ length }) => length === this.length));
  }

  /** The windows that hold a square, for each direction. */
  findWindows(square: number): readonly (readonly number[])[][] {
    return (this.#windowsAt[square] ??= DIRECTIONS.map(([down, across]) =>
      this.windows.filter(
        ([first = 0, second = 0, ...rest]) =>
          second - first === down * this.size + across && [first, second, ...rest].includes(square),
      ),
    ));
  }

  findEnding(board: Board, last?: number): Ending | null {
    const lines = last === undefined ? this.#findLines(board) : this.#findLinesAt(board, last);
    const [square] = lines.flat();
    if (square !== undefined) return { winner: board[square] ?? null, lines };
    return board.includes(null) ? null : { winner: null, lines };
  }

  legalMoves(board: Board): number[] {
    return range(board.length).filter((square) => board[square] === null);
  }

  findRefusal(): Refusal {
    return 'taken';
  }

  zones(): Zone[] {
    return [];
  }

  canBeWon(board: Board): boolean {
    return this.windows.some((window) =>
      PLAYERS.some((player) => window.every((square) => board[square] !== player)),
    );
  }

  #findLines(board: Board): (readonly number[])[] {
    return PLAYERS.filter((player) => board.includes(player)).flatMap((player) =>
      this.windows.filter((window) => window.every((square) => board[square] === player)),
    );
  }

  /** A line that is longer than it needs to be is given whole. */
  #findLinesAt(board: Board, last: number): number[][] {
    const run = (down: number, across: number): number[] =>
      this.#ray(last, down, across, (square) => board[square] === board[last]);
    return DIRECTIONS.map(([down, across]) => [
      ...run(-down, -across).reverse(),
      ...run(down, across).slice(1),
    ]).filter(({ length }) => length >= this.length);
  }

  /** The squares from `start` toward an edge, for as long as `goesOn` holds. */
  #ray(start: number, down: number, across: number, goesOn?: (at: number) => boolean): number[] {
    const { size } = this;
    const squares = [];
    let row = Math.floor(start / size);
    let column = start % size;
    while (Math.min(row, column) >= 0 && Math.max(row, column) < size) {
      const square = row * size + column;
      if (goesOn?.(square) === false) break;
      squares.push(square);
      row += down;
      column += across;
    }
    return squares;
  }
}

function winOnDiagonal(size: number, length: number): number[] {
  const corner = Math.floor((size - length) / 2) * (size + 1);
  const diagonal = range(length).map((step) => corner + step * (size + 1));
  return diagonal.flatMap((square) => [square, square + 1]).slice(0, -1);
}
