/** No reply came, so the request may or may not have been carried out. */
export class UnreachableError extends Error {
  override readonly name = 'UnreachableError';
}

/** The server answered, but refused or made no sense. */
export class ResponseError extends Error {
  override readonly name = 'ResponseError';

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** For a store that checks versions itself. */
export function staleVersion(): ResponseError {
  return new ResponseError(412, 'stale-version', 'The game has changed since. Read it again.');
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof ResponseError && statuses.includes(error.status);
}

/** Whether the same request may well succeed later. A proxy reports a dead server as 502 or 504. */
export function isTemporary(error: unknown): boolean {
  return error instanceof UnreachableError || hasStatus(error, 429, 502, 503, 504);
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof ResponseError && error.code === code;
}
