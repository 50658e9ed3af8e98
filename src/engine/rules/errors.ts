export type MoveErrorCode = 'out-of-range' | 'square-taken' | 'not-your-turn' | 'game-over';

/** A move that the rules forbid. */
export class MoveError extends Error {
  override readonly name = 'MoveError';

  constructor(
    readonly code: MoveErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export type BoardErrorCode = 'bad-cells' | 'too-many-marks' | 'two-winners' | 'played-after-win';

/** A board that no game reaches. */
export class BoardError extends Error {
  override readonly name = 'BoardError';

  constructor(
    readonly code: BoardErrorCode,
    message: string,
  ) {
    super(message);
  }
}
