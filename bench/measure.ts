import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { JSON_API } from '../src/api/connection';

export const exec = promisify(execFile);

/** The moves of a game that fills the board. */
export const DRAW = [0, 1, 2, 4, 3, 5, 7, 6, 8] as const;

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)] ?? NaN;
}

export async function timed(run: () => unknown): Promise<number> {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

export function download(url: string, Accept = JSON_API): () => Promise<number> {
  return () =>
    timed(async () => {
      const response = await fetch(url, { headers: { Accept } });
      if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
      await response.arrayBuffer();
    });
}

/** The median of each measure. They take turns, so that a busy moment hurts them alike. */
export async function compare<T extends (() => Promise<number>)[]>(
  rounds: number,
  ...measures: T
): Promise<{ [K in keyof T]: number }> {
  const results = measures.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measures.entries()) results[index]?.push(await measure());
  }
  return results.map(median) as { [K in keyof T]: number };
}

export async function megabytes(pid: number): Promise<number> {
  return Number((await exec('ps', ['-o', 'rss=', '-p', String(pid)])).stdout) / 1024;
}

const digits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export function format(value: number, unit = ''): string {
  return `${digits.format(value)} ${unit}`.trim();
}

export interface Target {
  readonly least?: number;
  readonly most?: number;
}

/** Prints one result. */
export function report(
  name: string,
  value: number,
  unit: string,
  target: Target = {},
  note = '',
): void {
  const { least, most } = target;
  const isMet = value >= (least ?? -Infinity) && value <= (most ?? Infinity);
  const bound = least === undefined ? most !== undefined && `at most ${most}` : `at least ${least}`;
  const verdict = bound ? `${isMet ? 'ok' : 'MISSED'}: ${bound}` : '';
  console.log(
    `  ${name.padEnd(50)}${format(value, unit).padEnd(11)}${verdict.padEnd(21)}${note}`.trimEnd(),
  );
}
