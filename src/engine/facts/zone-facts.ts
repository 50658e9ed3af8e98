/** What a move does in ultimate: in its own small board, and by where it sends the opponent. */

import { type Board, other, type Player } from '../rules/board';
import { findWinningMoves, type Game } from '../rules/game';
import { winningSquares } from '../rules/lines';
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
  if (rules.zones(next.board)[zone]?.winner === turn) return { kind: 'wins-zone', zone };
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
  const listGifts = (from: Game): boolean[] => from.legalMoves.map((at) => isGift(from.play(at)));
  if (listGifts(next).every(Boolean)) return { kind: 'tight-send', zone };
  return listGifts(game).some(Boolean) ? { kind: 'safe-send', zone } : undefined;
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
