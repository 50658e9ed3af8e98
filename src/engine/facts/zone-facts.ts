/** What a move does in ultimate: in its own small board, and by where it sends the opponent. */

import { range } from '../../util/lists';
import { type Board, other, type Player } from '../rules/board';
import { findWinningMoves, type Game, playAll } from '../rules/game';
import { CENTER, LINES, winningSquares } from '../rules/lines';
import type { Fact } from './fact';

export function findZoneFacts(game: Game, square: number): Fact[] {
  const next = game.play(square);
  // If the opponent wins next, it does not matter what else a move does.
  const inZone = findWinningMoves(next).length > 0 ? undefined : findEffect(game, next, square);
  return [inZone, findSend(game, next)].filter((fact) => fact !== undefined);
}

function findEffect(game: Game, next: Game, square: number): Fact | undefined {
  const { rules, turn } = game;
  const zone = rules.findZone(square);
  const count = (at: Game, player: Player): number => countWins(at, zone, player);
  if (winsZone(game, square))
    return { kind: 'wins-zone', zone, lines: findPairs(game, zone).slice(0, 1) };
  if (count(game, other(turn)) > 0 && count(next, other(turn)) === 0)
    return { kind: 'blocks-zone', zone };
  return count(game, turn) === 0 && count(next, turn) > 0
    ? { kind: 'zone-threat', zone }
    : undefined;
}

function findSend(game: Game, next: Game): Fact | undefined {
  const [zone, another] = next.openZones;
  if (zone === undefined) return undefined;
  if (another !== undefined) return { kind: 'free-choice' };
  if (isGift(next)) return { kind: 'risky-send', zone };
  if (countSafeMoves(next) === 0) return { kind: 'tight-send', zone };
  return countSafeMoves(game) < game.legalMoves.length ? { kind: 'safe-send', zone } : undefined;
}

/** The open lines of small boards in which `zone` would be the mover's second. */
export function findPairs({ rules, board, turn }: Game, zone: number): number[][] {
  const zones = rules.zones(board);
  const isPair = (line: readonly number[]): boolean =>
    line.some((at) => zones[at]?.winner === turn) &&
    line.some((at) => at !== zone && !zones[at]?.isClosed);
  return LINES.filter((line) => line.some((at) => at === zone) && isPair(line)).map((line) =>
    line.flatMap((at) => rules.zoneSquares(at)[CENTER] ?? []),
  );
}

/** The moves that give the opponent neither a small board nor a free choice. */
export function countSafeMoves(game: Game): number {
  return game.legalMoves.filter((square) => !isGift(game.play(square))).length;
}

/** After how many moves of a line the player to move first leaves the other with no safe move. */
export function findTrap(game: Game, line: readonly number[]): number | undefined {
  return range(line.length).find(
    (count) => count % 2 === 1 && countSafeMoves(playAll(game, line.slice(0, count))) === 0,
  );
}

/** The moves that win a small board. */
export function listZoneWins(game: Game): number[] {
  return game.legalMoves.filter((square) => winsZone(game, square));
}

function winsZone({ rules, board, turn }: Game, square: number): boolean {
  return rules.zones(board.with(square, turn))[rules.findZone(square)]?.winner === turn;
}

/** Whether a small board can be won, but only by a move that is not safe. */
export function isBait(game: Game): boolean {
  const wins = listZoneWins(game);
  return wins.length > 0 && wins.every((square) => isGift(game.play(square)));
}

/** Whether the player to move has a free choice, or a small board to win. */
function isGift(game: Game): boolean {
  const { openZones, turn } = game;
  return openZones.length > 1 || openZones.some((zone) => countWins(game, zone, turn) > 0);
}

/** The squares with which a player would win a small board. */
function countWins({ rules, board }: Game, zone: number, player: Player): number {
  const cells: Board = rules.zoneSquares(zone).map((square) => board[square] ?? null);
  return winningSquares(cells, player).length;
}
