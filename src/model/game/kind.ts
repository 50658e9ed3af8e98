import type { GameLink } from '../../api/links';
import type { SavedGame } from '../../api/saved-game';
import type { Player } from '../../engine/rules/board';
import type { Tab } from './tab';

/** A kind of game that a plugin adds to the workspace, which itself knows only local games. */
export interface GameKind {
  /** A tab for a saved game, if it is of this kind. */
  open(saved: SavedGame, link?: GameLink): Tab | undefined;
  /** Reads a game, if that takes a secret that this kind holds. */
  read(link: GameLink): Promise<SavedGame> | undefined;
  /** Keeps the seat that a link carries, or fails with the reason. */
  receiveSeat(link: GameLink): Promise<void>;
  findSeat(saved: SavedGame): Seat | null;
  /** Finishes whatever a game that the player has closed still had to send. */
  close(saved: SavedGame): void;
  /** Drops what is kept for a game that is gone. `nextId` is its rematch. */
  forget(id: string, nextId?: string | null): void;
}

/** A side in a game, and the secret that proves it to the server. */
export interface Seat {
  readonly player: Player;
  readonly token: string;
}
