import { cleanName } from '../../api/names';
import type { GameContent, Setup } from '../../api/saved-game';
import type { Level } from '../../engine/engine';
import { other, type Player } from '../../engine/rules/board';
import { type Game, startGame } from '../../engine/rules/game';

/** A person by name, or the computer at a level. */
export interface Entrant {
  readonly name?: string;
  readonly level?: Level;
}

/** A game in which `own` plays `side` against `opponent`. Every new game is set up here. */
export function setUp(
  own: Entrant,
  opponent: Entrant,
  side: Player,
  game: Game = startGame('classic'),
): GameContent {
  const [x, o] = side === 0 ? [own, opponent] : [opponent, own];
  return {
    players: [cleanName(x.name ?? 'Computer', 0), cleanName(o.name ?? 'Computer', 1)],
    computer: [x.level ?? null, o.level ?? null],
    game,
  };
}

/**
 * A game that goes on from a position of an earlier one. `against` is the computer's level and side,
 * or null for two people.
 */
export function playOnFrom(
  { players, computer }: Setup,
  game: Game,
  against: { readonly level: Level; readonly side: Player } | null,
): GameContent {
  const givenMoves = game.board.filter((cell) => cell !== null).length;
  if (!against) {
    const [x, o] = players.map((name, side) => (computer[side] ? '' : name));
    return { ...setUp({ name: x }, { name: o }, 0, game), givenMoves };
  }
  const own = other(against.side);
  const name = players[computer[own] ? against.side : own];
  return { ...setUp({ name }, { level: against.level }, own, game), givenMoves };
}

/**
 * The side of Player 1. A swap is not stored, but shows where the computer plays X, and in the
 * names that blank fields were given.
 */
export function findPlayerOne({ players: [x, o], computer }: Setup): Player {
  if (computer.some(Boolean)) return computer[1] ? 0 : 1;
  return x === cleanName('', 1) || o === cleanName('', 0) ? 1 : 0;
}

/** The same players, with the computer at `level` if that is given. */
export function withLevel({ players, computer: [x, o] }: Setup, level?: Level | null): Setup {
  return { players, computer: [x && (level ?? x), o && (level ?? o)] };
}
