import { cleanName } from '../../api/names';
import type { GameContent } from '../../api/saved-game';
import type { Player } from '../../engine/rules/board';
import { Game } from '../../engine/rules/game';
import type { Level } from '../../engine/search/levels';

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
  game = Game.start(),
): GameContent {
  const [x, o] = side === 0 ? [own, opponent] : [opponent, own];
  return {
    players: [cleanName(x.name ?? 'Computer', 0), cleanName(o.name ?? 'Computer', 1)],
    computer: [x.level ?? null, o.level ?? null],
    game,
  };
}

/** A game against Perfect from just before one of a game's moves, on the side that made it. */
export function retryFrom({ players, computer, game }: GameContent, index: number): GameContent {
  const before = game.after(index);
  const name = players[computer[before.turn] ? computer.indexOf(null) : before.turn] ?? 'You';
  return setUp({ name }, { level: 'perfect' }, before.turn, before);
}
