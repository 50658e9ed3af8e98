import { type Game, playAll } from '../rules/game';
import { InARow } from '../rules/in-a-row';
import { Ultimate } from '../rules/ultimate';
import { type Fact, FACT_KINDS } from './fact';
import { findRowFacts } from './row-facts';
import { findZoneFacts } from './zone-facts';

/** What a legal move does, most telling first. */
export function findFacts(game: Game, square: number): Fact[] {
  const { rules, turn } = game;
  const next = game.play(square);
  if (next.winner === turn) return [{ kind: 'wins' }];
  // A subclass of some rules may end its games differently, so their facts may not hold for it.
  const facts =
    rules instanceof InARow && rules.constructor === InARow
      ? findRowFacts(rules, game, square)
      : rules.constructor === Ultimate
        ? findZoneFacts(game, square)
        : [];
  return facts.sort((a, b) => FACT_KINDS.indexOf(a.kind) - FACT_KINDS.indexOf(b.kind));
}

/** The facts of each move of a line. */
export function followLine(game: Game, line: readonly number[]): Fact[][] {
  return line.map((square, at) => findFacts(playAll(game, line.slice(0, at)), square));
}

/** The facts of a move, all those of a better one, and which of them only the better one has. */
export function compareFacts(
  game: Game,
  [played, better]: readonly [number, number],
  isAlike: (one: Fact, another: Fact) => boolean,
): Record<'own' | 'all' | 'facts', Fact[]> {
  const own = findFacts(game, played);
  const all = findFacts(game, better);
  return { own, all, facts: all.filter((fact) => !own.some((it) => isAlike(it, fact))) };
}
