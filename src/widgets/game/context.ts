import type { CommandRegistry } from '@lumino/commands';
import type { Workspace } from '../../model/workspace';

/** What the widgets of a game are made with. */
export interface GameContext {
  readonly workspace: Workspace;
  readonly commands: CommandRegistry;
  readonly buttons: ReadonlyMap<string, readonly string[]>;
}
