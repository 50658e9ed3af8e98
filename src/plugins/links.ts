import { Link } from 'lucide';
import { readLink, writeLink } from '../api/links';
import { titleOf } from '../model/game/phrases';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
import type { Shell } from '../shell/shell';
import { WORKSPACE } from '../shell/tokens';
import { copyText } from '../widgets/base/clipboard';

const APP_NAME = 'Tic-tac-toe';
/** The states of the two history entries that there are while a panel covers the board. */
const [BOARD, PANEL] = ['board', 'panel'];

/** Opens the game that the address names, and keeps the address and the title on the current game. */
export const linksPlugin: Plugin = {
  id: 'tictactoe:links',
  autoStart: true,
  requires: [WORKSPACE],
  activate(app, workspace: Workspace) {
    gameCommands(app, workspace)('links:copy', {
      label: 'Copy link',
      icon: Link,
      keywords: 'share send invite url',
      menus: { Game: 21, Menu: 13, Tab: 3 },
      execute: async (model) => {
        if (model.saveState.kind === 'unsaved') model.perform('save');
        const link = writeLink(location.href, { id: model.id });
        workspace.notices.show({ text: (await copyText(link)) ? 'Link copied.' : link });
      },
    });

    const onNavigated = ({ state }: PopStateEvent): void => {
      if (state !== BOARD) return void openLink(workspace, location.href);
      history.replaceState(null, '');
      app.shell.reveal('board');
      showCurrent(workspace);
    };
    void app.started.then(() => {
      workspace.changed.connect(showCurrent);
      window.addEventListener('popstate', onNavigated, app.shell.lifetime);
      recordPanels(app.shell);
      return openLink(workspace, location.href);
    });
  },
};

/** A panel that covers the board gets an entry in the history, so that Back returns to the board. */
function recordPanels(shell: Shell): void {
  let wasCovered = false;
  shell.arranged.connect(() => {
    if (wasCovered !== shell.shows('board')) return;
    wasCovered = !wasCovered;
    if (wasCovered) {
      history.replaceState(BOARD, '');
      history.pushState(PANEL, '');
    } else if (history.state === PANEL) history.back();
  });
}

async function openLink(workspace: Workspace, url: string): Promise<void> {
  const link = readLink(url);
  const opening = link && workspace.open(link);
  showCurrent(workspace); // This takes an invitation out of the address at once.
  await opening;
  if (link?.invitation && workspace.find(link.id)?.lobby?.role === 'host') {
    workspace.notices.show({ text: 'This is your own invitation. Open it in another browser.' });
  }
}

function showCurrent({ current, games }: Workspace): void {
  const waiting = games.findLast((model) => model.isWaitingForMe);
  const named = waiting ?? current;
  const parts = [waiting && '● Your turn', named && titleOf(named.content), APP_NAME];
  document.title = parts.filter(Boolean).join(' · ');
  const page = location.href.replace(/#.*/, '');
  const isSaved = current && current.saveState.kind !== 'unsaved';
  const address = isSaved ? writeLink(page, { id: current.id }) : page;
  if (address !== location.href) history.replaceState(history.state, '', address);
}
