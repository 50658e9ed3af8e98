/** What a move does on a board that is won by marks in a row. */

import { type Board, other, type Player, type Position } from '../rules/board';
import type { InARow } from '../rules/in-a-row';
import { type Fact, FACT_KINDS } from './fact';

type Kind = Fact['kind'];
type Window = readonly number[];

/** What it means to take a square on which the opponent would have made a shape. */
const BLOCKS: Partial<Record<Kind, Kind>> = {
  'double-threat': 'stops-double-threat',
  four: 'blocks-three',
  'open-three': 'blocks-open-two',
};

export function findRowFacts(rules: InARow, { board, turn }: Position, square: number): Fact[] {
  const opponent = other(turn);
  const after = board.with(square, turn);
  const findAll = (cells: Board, player: Player, kind: Kind): number[] =>
    listPromising(rules, cells, player).filter(
      (at) => findThreat(rules, cells, at, player)?.kind === kind,
    );
  const attack = findThreat(rules, board, square, turn);
  const denied = findThreat(rules, board, square, opponent);
  const blocks: Fact[] = denied?.kind === 'wins' ? [{ ...denied, kind: 'blocks' }] : [];
  // Under a threat that it leaves, it does not matter what else a move does.
  if (findAll(after, opponent, 'wins').length > 0) return blocks;

  const [fork] = findAll(board, opponent, 'forks');
  const forksLeft = findAll(after, opponent, 'forks');
  const ownWins = findAll(after, turn, 'wins');
  const isForcing = ownWins.length > 0;
  // On 3 × 3, a forced reply leaves no time to come back to a fork.
  const isOutrun = rules.hasNamedSquares && isForcing && !forksLeft.includes(ownWins[0] ?? -1);
  const findLines = (at: number): Fact['lines'] => findThreat(rules, board, at, opponent)?.lines;
  const findDefense = (): Fact | undefined => {
    const isStopped = fork !== undefined && (forksLeft.length === 0 || isOutrun);
    // With three in a row, there is no shape that is two marks short.
    if (rules.length === 3) return isStopped ? { kind: 'stops-fork' } : undefined;
    if (isStopped) {
      const lines = findLines(fork)?.map((line) => line.filter((at) => after[at] !== null));
      return { kind: 'stops-fork', lines };
    }
    const [double, left] = [board, after].map((it) => findAll(it, opponent, 'double-threat')[0]);
    if (double !== undefined && left === undefined)
      return { kind: 'stops-double-threat', lines: findLines(double) };
    const kind = denied && BLOCKS[denied.kind];
    // With four in a row, that would be one mark alone.
    if (kind === 'blocks-open-two' && rules.length === 4) return undefined;
    return kind && { ...denied, kind };
  };
  if (forksLeft.length > 0 && !isForcing) return blocks;
  const defense = blocks[0] ?? findDefense();
  const isWorthNaming = rules.length > 3 || attack?.kind === 'forks';
  return [isWorthNaming ? attack : undefined, defense].filter((fact) => fact !== undefined);
}

/** The empty squares on which a player might make a threat, in reading order. */
function listPromising({ windows, length }: InARow, board: Board, player: Player): number[] {
  const squares = windows
    .filter((window) => window.filter((at) => board[at] === player).length >= length - 3)
    .flatMap((window) => window.filter((at) => board[at] === null));
  return [...new Set(squares)].sort((a, b) => a - b);
}

/** The most that a mark on an empty square would make, over all four directions. */
function findThreat(rules: InARow, board: Board, square: number, player: Player): Fact | undefined {
  const [first, second] = rules
    .findWindows(square)
    .flatMap((windows) => findShape(windows, board, square, player) ?? [])
    .sort((a, b) => FACT_KINDS.indexOf(a.kind) - FACT_KINDS.indexOf(b.kind));
  if (first?.kind === 'wins' || first?.kind === 'forks') return first;
  const lines = [first, second].flatMap((shape) => shape?.lines ?? []);
  if (second?.kind === 'four') return { kind: 'forks', lines };
  return second?.kind === 'open-three' ? { kind: 'double-threat', lines } : first;
}

/** What a mark would make in one direction, whose windows through the square these are. */
function findShape(
  windows: readonly Window[],
  board: Board,
  square: number,
  player: Player,
): Fact | undefined {
  const live = windows.filter((window) => window.every((at) => board[at] !== other(player)));
  const gaps = live.map((window) => window.filter((at) => at !== square && board[at] === null));
  const fewest = Math.min(...gaps.map(({ length }) => length));
  const line = live[gaps.findIndex(({ length }) => length === fewest)];
  // One mark alone is no shape.
  if (!line || fewest === line.length - 1) return undefined;
  const best = gaps.filter(({ length }) => length === fewest);
  // A shape is open if two windows need different squares, and all but one of those are the same.
  const isOpen = best.some((one) =>
    best.some((another) => one.filter((at) => !another.includes(at)).length === 1),
  );
  const kinds: (Kind | undefined)[] = isOpen
    ? ['wins', 'forks', 'open-three', 'open-two']
    : ['wins', 'four', 'three'];
  const kind = kinds[fewest];
  return kind && { kind, lines: [line.filter((at) => at === square || board[at] === player)] };
}
