/** The entry to all of the coach that the first load does without. */

import type { CommandRegistry } from '@lumino/commands';
import { Coach, type CoachServices } from '../../model/coach/coach';
import type { GamePanel } from '../game/game-panel';
import { chanceBar, outlook, reviewGraph } from './outlook';

export { Analyzer } from '../../model/coach/analyzer';

/** Gives a game's panel a coach, with its graph and its bar. */
export function addCoach(
  panel: GamePanel,
  services: CoachServices,
  commands: CommandRegistry,
): Coach {
  const { tab } = panel;
  const coach = tab.own(new Coach(tab, services));
  panel.moves.insertWidget(0, outlook(tab, coach, commands));
  panel.addToTable(chanceBar(tab, coach));
  panel.addToTable(reviewGraph(tab, coach, commands));
  return coach;
}
