import { type Board, other, type Player, PLAYERS } from './board';
import { linesOf, winnerOf } from './lines';
import { range, type Rules, squaresOf, type Zone, zoneOf } from './rules';

const ZONE_SQUARES = range(9).map((zone) => squaresOf({ size: 9, zoneSize: 3 }, zone));

/** Nine small boards. A winning line is given as the centers of its three. */
export class Ultimate implements Rules {
  readonly variant = 'ultimate';
  readonly name = 'Ultimate';
  readonly rule = 'Win three boards in a row. Where you play picks the next board.';
  readonly details =
    'Three in a row wins a small board. Where you play in a small board sends your opponent to the matching one: top left to the top left board. If that one is won or full, they may play in any. A drawn small board counts for nobody.';
  readonly size = 9;
  readonly zoneSize = 3;
  readonly isSolved = false;
  readonly sample = [40, 30, 10, 31, 13, 32, 6, 0, 20, 80, 62];

  winningLines(board: Board, last: number): number[][] {
    const player = board[last] ?? null;
    if (player === null || this.#zone(board, zoneOf(this, last)).winner === null) return [];
    const winners = this.zones(board).map(({ winner }) => winner);
    return linesOf(winners, player).map((line) =>
      line.flatMap((zone) => ZONE_SQUARES[zone]?.[4] ?? []),
    );
  }

  openSquares(board: Board, last?: number): number[] {
    const isOpen = (zone: number): boolean => zone >= 0 && !this.#zone(board, zone).isClosed;
    const target = last === undefined ? -1 : (Math.floor(last / 9) % 3) * 3 + (last % 3);
    return (isOpen(target) ? [target] : range(9).filter(isOpen))
      .flatMap((zone) => ZONE_SQUARES[zone] ?? [])
      .filter((square) => board[square] === null)
      .sort((a, b) => a - b);
  }

  zones(board: Board): Zone[] {
    return range(9).map((zone) => this.#zone(board, zone));
  }

  canBeWon(board: Board): boolean {
    const hasRoom = (cells: Board, player: Player): boolean =>
      linesOf(
        cells.map((cell) => cell ?? player),
        player,
      ).length > 0;
    return PLAYERS.some((player) => {
      const hopes = this.zones(board).map(
        ({ winner }, zone) =>
          winner ?? (hasRoom(cellsOf(board, zone), player) ? player : other(player)),
      );
      return hasRoom(hopes, player);
    });
  }

  #zone(board: Board, zone: number): Zone {
    const cells = cellsOf(board, zone);
    const winner = winnerOf(cells);
    return { winner, isClosed: winner !== null || !cells.includes(null) };
  }
}

function cellsOf(board: Board, zone: number): Board {
  return ZONE_SQUARES[zone]?.map((square) => board[square] ?? null) ?? [];
}
