import type { GameContent } from '../../src/api/saved-game';
import type { Board, Player } from '../../src/engine/rules/board';
import { type Game, startGame } from '../../src/engine/rules/game';

export const played = (moves: readonly number[], firstPlayer: Player = 0) =>
  moves.reduce((game, square) => game.play(square), startGame('classic', firstPlayer));

/** A board from text such as `XO..X...O`. */
export const boardOf = (text: string): Board =>
  [...text].map((mark) => (mark === 'X' ? 0 : mark === 'O' ? 1 : null));

export const textOf = (board: Board) => board.map((cell) => 'XO.'[cell ?? 2]).join('');

/** One game for each position that play can reach. */
export function allPositions(firstPlayer: Player): Game[] {
  const seen = new Map([['.........', startGame('classic', firstPlayer)]]);
  for (const game of seen.values()) {
    for (const next of game.legalMoves.map((square) => game.play(square))) {
      if (!seen.has(textOf(next.board))) seen.set(textOf(next.board), next);
    }
  }
  return [...seen.values()];
}

export const unfinishedPositions = () =>
  [...allPositions(0), ...allPositions(1)].filter((game) => game.status === 'playing');

/** Where `player` would win at once, found by the rules alone. */
export const immediateWins = (game: Game, player: Player = game.turn) =>
  game.legalMoves.filter((square) => hasLine(game.board.with(square, player), player));

const hasLine = (board: Board, player: Player) =>
  ['012', '345', '678', '036', '147', '258', '048', '246'].some((line) =>
    [...line].every((square) => board[Number(square)] === player),
  );

export const contentOf = (
  moves: readonly number[] = [],
  more: Partial<GameContent> = {},
): GameContent => ({
  players: ['Ann', 'Bo'],
  computer: [null, null],
  game: played(moves),
  ...more,
});
