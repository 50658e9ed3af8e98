import type { Moment } from '../model/game/moments';
import { titleOf } from '../model/game/phrases';
import { sceneOf } from '../model/game/scene';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { WORKSPACE } from '../shell/tokens';
import { inert, shorten } from '../util/text';

/** The browser tab's title: the current game, and whatever calls for the player. */
export const titlePlugin: Plugin = {
  id: 'tictactoe:title',
  autoStart: true,
  requires: [WORKSPACE],
  activate({ shell }, workspace: Workspace) {
    /** What happened last while the player looked elsewhere. */
    let missed = '';
    const show = (): void => {
      const waiting = workspace.games.findLast((model) => model.isWaitingForMe);
      const named = waiting ?? workspace.current;
      const call = missed || (waiting && 'Your turn');
      document.title = [call && `● ${call}`, named && titleOf(named.content), 'Tic-tac-toe']
        .filter(Boolean)
        .join(' · ');
    };
    workspace.happened.connect((_, moment) => {
      if (document.hidden || !document.hasFocus()) missed = callOf(moment) ?? missed;
    });
    const onReturn = (): void => {
      if (!document.hidden) missed = '';
      show();
    };
    workspace.changed.connect(show);
    window.addEventListener('focus', onReturn, shell.lifetime);
    document.addEventListener('visibilitychange', onReturn, shell.lifetime);
    show();
  },
};

/** A move clears what came before, so that the title says whose turn it is. */
function callOf({ kind, model, text }: Moment): string | undefined {
  if (kind === 'end') return sceneOf(model).headline;
  if (kind === 'offer') return model.news;
  if (kind === 'message' || kind === 'join') return shorten(inert(text), 60);
  return kind === 'move' || kind === 'round' ? '' : undefined;
}
