import { type Board, PLAYERS } from './board';
import { countName } from './notation';
import { range, type Rules, type Zone } from './rules';

const DIRECTIONS = [
  [0, 1],
  [1, 0],
  [1, 1],
  [1, -1],
] as const;

/** A square grid, won by `length` or more in a row. */
export class InARow implements Rules {
  readonly zoneSize: number;
  readonly rule: string;
  readonly details =
    'A line may run across, down or on a diagonal. A full board with no line is a draw.';
  readonly isSolved: boolean;
  readonly sample: readonly number[];
  #windows: number[][] | undefined;

  constructor(
    readonly size: number,
    readonly length: number,
    readonly variant = `${size}x${size}-${length}`,
    readonly name = `${size} × ${size}, ${length} in a row`,
    sample?: number[],
  ) {
    this.zoneSize = size;
    this.rule = `${countName(length)} in a row wins.`;
    this.isSolved = size <= 5;
    const corner = Math.floor((size - length) / 2) * (size + 1);
    const diagonal = range(length).map((step) => corner + step * (size + 1));
    this.sample = sample ?? diagonal.flatMap((square) => [square, square + 1]).slice(0, -1);
  }

  /** Every run of `length` squares. */
  get windows(): readonly (readonly number[])[] {
    return (this.#windows ??= range(this.size ** 2)
      .flatMap((square) =>
        DIRECTIONS.map(([down, across]) => this.#ray(square, down, across).slice(0, this.length)),
      )
      .filter(({ length }) => length === this.length));
  }

  winningLines(board: Board, last: number): number[][] {
    const run = (down: number, across: number): number[] =>
      this.#ray(last, down, across, (square) => board[square] === board[last]);
    return DIRECTIONS.map(([down, across]) => [
      ...run(-down, -across).reverse(),
      ...run(down, across).slice(1),
    ]).filter(({ length }) => length >= this.length);
  }

  openSquares(board: Board): number[] {
    return range(board.length).filter((square) => board[square] === null);
  }

  zones(): Zone[] {
    return [];
  }

  canBeWon(board: Board): boolean {
    return this.windows.some((window) =>
      PLAYERS.some((player) => window.every((square) => board[square] !== player)),
    );
  }

  /** The squares from `start` toward an edge, for as long as `goesOn` holds. */
  #ray(
    start: number,
    down: number,
    across: number,
    goesOn: (square: number) => boolean = () => true,
  ): number[] {
    const { size } = this;
    const squares = [];
    let [row, column] = [Math.floor(start / size), start % size];
    while (
      Math.min(row, column) >= 0 &&
      Math.max(row, column) < size &&
      goesOn(row * size + column)
    ) {
      squares.push(row * size + column);
      row += down;
      column += across;
    }
    return squares;
  }
}
