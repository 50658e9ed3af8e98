import type { CommandRegistry } from '@lumino/commands';
import type { Coach } from '../../model/coach/coach';
import type { GameModel } from '../../model/game/game-model';
import { type Scene, sceneOf } from '../../model/game/scene';
import type { Workspace } from '../../model/workspace';

/** A command's button under the board. */
export interface GameButton {
  readonly command: string;
  /** Buttons go from the lowest rank to the highest. */
  readonly rank: number;
  readonly isShown: (model: GameModel) => boolean;
  /** While a button of a higher layer is shown, as in a review, those below it are not. */
  readonly layer?: number;
  /** Any of `primary`, `minor` (an icon alone), `terse` (the same where room is short) and `catches-focus`. */
  readonly className?: string;
  readonly repeats?: boolean;
}

/** What the widgets of a game are made with. */
export interface GameContext {
  readonly workspace: Workspace;
  readonly commands: CommandRegistry;
  readonly buttons: readonly GameButton[];
  readonly coach: Coach | null;
}

export function sceneIn({ coach }: Pick<GameContext, 'coach'>, model: GameModel): Scene {
  return coach?.sceneOf(model) ?? sceneOf(model);
}
