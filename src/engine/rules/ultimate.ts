import { range } from '../../util/lists';
import { type Board, other, type Player, PLAYERS } from './board';
import { CENTER, findLines, findWinner } from './lines';
import { type Ending, type Refusal, Rules, type Zone } from './rules';

/** Nine small boards. A winning line is given as the centers of its three. */
export class Ultimate extends Rules {
  readonly isSolved = false;
  readonly sample = [40, 30, 10, 31, 13, 32, 6, 0, 20, 80, 62];
  readonly #squares = range(9).map((zone) => this.zoneSquares(zone));

  constructor() {
    super('ultimate', 9, 3);
  }

  findEnding(board: Board, last?: number): Ending | null {
    if (last === undefined || !this.#zone(board, this.findZone(last)).isClosed) return null;
    const zones = this.zones(board);
    const winners = zones.map(({ winner }) => winner);
    const winner = findWinner(winners);
    if (winner === null)
      return zones.every(({ isClosed }) => isClosed) ? { winner, lines: [] } : null;
    const lines = findLines(winners, winner).map((line) =>
      line.flatMap((zone) => this.#squares[zone]?.[CENTER] ?? []),
    );
    return { winner, lines };
  }

  legalMoves(board: Board, last?: number): number[] {
    const isOpen = (zone: number): boolean => zone >= 0 && !this.#zone(board, zone).isClosed;
    const target = last === undefined ? -1 : (Math.floor(last / 9) % 3) * 3 + (last % 3);
    return (isOpen(target) ? [target] : range(9).filter(isOpen))
      .flatMap((zone) => this.#squares[zone] ?? [])
      .filter((square) => board[square] === null)
      .sort((a, b) => a - b);
  }

  findRefusal(board: Board, square: number): Refusal {
    if (board[square] !== null) return 'taken';
    return this.#zone(board, this.findZone(square)).isClosed ? 'closed-zone' : 'other-zone';
  }

  zones(board: Board): Zone[] {
    return range(9).map((zone) => this.#zone(board, zone));
  }

  canBeWon(board: Board): boolean {
    const hasRoom = (cells: Board, player: Player): boolean => {
      const filled = cells.map((cell) => cell ?? player);
      return findLines(filled, player).length > 0;
    };
    return PLAYERS.some((player) => {
      const hopes = this.zones(board).map(
        ({ winner }, zone) =>
          winner ?? (hasRoom(this.#cells(board, zone), player) ? player : other(player)),
      );
      return hasRoom(hopes, player);
    });
  }

  #zone(board: Board, zone: number): Zone {
    const cells = this.#cells(board, zone);
    const winner = findWinner(cells);
    return { winner, isClosed: winner !== null || !cells.includes(null) };
  }

  #cells(board: Board, zone: number): Board {
    return this.#squares[zone]?.map((square) => board[square] ?? null) ?? [];
  }
}
