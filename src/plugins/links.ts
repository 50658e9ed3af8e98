import { Link } from 'lucide';
import { readLink, writeLink } from '../api/links';
import type { OnlineGames } from '../model/online/online-games';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
import type { Shell } from '../shell/shell';
import { ONLINE, WORKSPACE } from '../shell/tokens';
import { copyText } from '../widgets/base/clipboard';
import { writeShareLink } from '../widgets/online/link-card';
import { LINKS, LOBBY } from '../words/online';

/** The states of the two history entries that there are while a panel covers the board. */
const BOARD = 'board';
const PANEL = 'panel';

/** Opens the game that the address names, and keeps the address on the current game. */
export const linksPlugin: Plugin = {
  id: 'tictactoe:links',
  autoStart: true,
  requires: [WORKSPACE],
  optional: [ONLINE],
  activate(app, workspace: Workspace, online: OnlineGames | null) {
    gameCommands(app, workspace)('links:copy', {
      icon: Link,
      menus: { Game: 21, Menu: 13, Tab: 3 },
      execute: async ({ model }) => {
        if (model.saveState.kind === 'unsaved')
          void app.commands.execute('saving:save', { game: model.id });
        const link = writeShareLink(model, model.link);
        workspace.notices.show({ text: (await copyText(link)) ? LINKS.notice : link });
      },
    });

    const onNavigated = ({ state }: PopStateEvent): void => {
      if (state !== BOARD) return void openLink(workspace, location.href);
      history.replaceState(null, '');
      app.shell.reveal('board');
      showCurrent(workspace);
    };
    void app.started.then(() => {
      workspace.currentChanged.connect(showCurrent);
      window.addEventListener('popstate', onNavigated, app.shell.lifetime);
      addPanelsToHistory(app.shell);
      // A guest has come for one game, and not for the host's list.
      const isNewcomer = workspace.tabs.length === 0;
      const { id, invitation, seat } = readLink(location.href) ?? {};
      const opening = openLink(workspace, location.href);
      const isHost = online?.tickets.get(id ?? '').seat;
      if (isNewcomer && (invitation ?? seat) && !isHost) app.settings.set({ showGames: false });
      return opening;
    });
  },
};

/** A panel that covers the board gets an entry in the history, so that Back returns to the board. */
function addPanelsToHistory(shell: Shell): void {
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
  const { online, you } = workspace.find(link?.id)?.model ?? {};
  const isOwnInvitation = link?.invitation && !link.seat && online?.invitation && you !== null;
  if (isOwnInvitation && !wasOpen) workspace.notices.show({ text: LOBBY.ownLink });
}

function showCurrent(workspace: Workspace): void {
  const current = workspace.current?.model;
  const page = location.href.replace(/#.*/, '');
  const isSaved = current && current.saveState.kind !== 'unsaved';
  const address = isSaved ? writeLink(page, current.link) : page;
  if (address !== location.href) history.replaceState(history.state, '', address);
}
