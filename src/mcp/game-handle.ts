import type { Game } from '../engine/rules/game';
import type { WaitLimit } from '../model/base/waiting';
import type { GameView } from './views';

/** A game as the tools use it. Each method fails with a reason that an assistant can act on. */
export interface GameHandle {
  readonly allowsCoach: boolean;
  readonly game: Game;
  view(): GameView;
  /** Remembers that the assistant has been shown the view, so that `wait` does not wake for it. */
  markSeen?(): void;
  move(square: number): Promise<void>;
  say(text: string): Promise<void>;
  /** Returns when there is something to do or to read, or at the limit. */
  wait(limit: WaitLimit): Promise<void>;
  perform(action: 'resign' | 'rematch' | 'claim'): Promise<void>;
}
