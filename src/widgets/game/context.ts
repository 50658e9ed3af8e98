import type { CommandRegistry } from '@lumino/commands';
import type { Coach } from '../../model/coach';
import type { GameModel } from '../../model/game/game-model';
import type { Workspace } from '../../model/workspace';

/** A command's button under the board. */
export interface GameButton {
  readonly command: string;
  /** Buttons go from the lowest rank to the highest. */
  readonly rank: number;
  readonly isShown: (model: GameModel) => boolean;
  readonly isPrimary?: boolean;
  readonly repeats?: boolean;
}

/** What the widgets of a game are made with. */
export interface GameContext {
  readonly workspace: Workspace;
  readonly commands: CommandRegistry;
  readonly buttons: readonly GameButton[];
  readonly coach: Coach | null;
}
