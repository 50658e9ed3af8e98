import type { Engine } from './engine';
import type { Rules } from './rules/rules';
import { CLASSIC } from './rules/variants';
import { searchEngine } from './search/search-engine';
import { solverEngine } from './solver/solver-engine';

export function engineFor(rules: Rules): Engine {
  return rules === CLASSIC ? solverEngine : searchEngine;
}
