import type { LocalGame } from '../model/game/local-game';
import type { OnlineGame, OnlineRequest } from '../model/online/online-game';
import { describeStatus } from '../node/status';
import { PLAY } from '../words/game';

export type Action = 'undo' | 'save' | 'resign' | 'claim' | 'again';

/** What the terminal needs of a game beyond its moves, whatever its kind. */
export interface Controls {
  /** What can be done now, each with the way to do it. */
  readonly actions: Partial<Record<Action, false | (() => void)>>;
  /** A line on how the game stands. */
  readonly status: string;
  readonly isThinking?: boolean;
}

export function getLocalControls(model: LocalGame): Controls {
  const { canUndo, isOver, failure, isThinking } = model;
  const actions = {
    undo: canUndo && (() => model.undo()),
    save: () => model.save(),
    again: isOver && (() => model.playAgain()),
  };
  return { actions, status: failure ? PLAY.computerFailed(failure) : '', isThinking };
}

export function getOnlineControls(model: OnlineGame): Controls {
  const offer = (request: OnlineRequest): false | (() => void) =>
    model.can(request) && (() => model.send(request));
  const actions = { resign: offer('resign'), claim: offer('claim'), again: offer('rematch') };
  return { actions, status: describeStatus(model) };
}
