import { Link } from 'lucide';
import { readLink, writeLink } from '../api/links';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
import type { Shell } from '../shell/shell';
import { WORKSPACE } from '../shell/tokens';
import { copyText } from '../widgets/base/clipboard';
import { addressOf } from '../widgets/online/link-card';

/** The states of the two history entries that there are while a panel covers the board. */
const [BOARD, PANEL] = ['board', 'panel'];

/** Opens the game that the address names, and keeps the address on the current game. */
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
        const link = addressOf(model, model.link);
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
      // A guest has come for one game, and not for the host's list.
      const isNewcomer = workspace.games.length === 0;
      const { id, invitation, seat } = readLink(location.href) ?? {};
      const opening = openLink(workspace, location.href);
      const isHost = workspace.online?.seats.get(id ?? '').seat;
      if (isNewcomer && (invitation ?? seat) && !isHost) app.settings.set({ showGames: false });
      return opening;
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
  const wasOpen = link && workspace.find(link.id);
  const opening = link && workspace.open(link);
  showCurrent(workspace); // This takes a seat's token out of the address at once.
  await opening;
  if (
    link?.invitation &&
    !link.seat &&
    !wasOpen &&
    workspace.find(link.id)?.lobby?.role === 'host'
  ) {
    workspace.notices.show({ text: 'This is your own invitation. Send it to a friend.' });
  }
}

function showCurrent({ current }: Workspace): void {
  const page = location.href.replace(/#.*/, '');
  const isSaved = current && current.saveState.kind !== 'unsaved';
  const address = isSaved ? writeLink(page, current.link) : page;
  if (address !== location.href) history.replaceState(history.state, '', address);
}
