import type { Pair, Position } from '../rules/board';
import { MoveError } from '../rules/errors';
import type { Game } from '../rules/game';

/** Chooses a square, 0 to 8, in a position that is not yet decided. */
export type PlayerFunction = (position: Position) => number | Promise<number>;

/**
 * Asks whoever is to move, X's function being the first, and returns the game after that move.
 *
 * @throws MoveError if the game is over, or the move is illegal.
 */
export async function playTurn(game: Game, players: Pair<PlayerFunction>): Promise<Game> {
  if (game.status !== 'playing') throw new MoveError('game-over', 'The game is over.');
  return game.play(await players[game.turn](game));
}

/** Plays a game to its end. */
export async function playOut(game: Game, players: Pair<PlayerFunction>): Promise<Game> {
  return game.status === 'playing' ? playOut(await playTurn(game, players), players) : game;
}
