import { readLink, writeLink } from '../api/links';
import { titleOf } from '../model/game/phrases';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
import { WORKSPACE } from '../shell/tokens';
import { copyText } from '../widgets/base/clipboard';

const APP_NAME = 'Tic-tac-toe';

/** Opens the game that the address names, and keeps the address and the title on the current game. */
export const linksPlugin: Plugin = {
  id: 'tictactoe:links',
  autoStart: true,
  requires: [WORKSPACE],
  activate(app, workspace: Workspace) {
    gameCommands(app, workspace)('links:copy', {
      label: 'Copy link',
      menus: { Game: 12, Menu: 11 },
      isEnabled: (model) => model.saveState.kind !== 'unsaved',
      execute: async ({ id }) => {
        const link = writeLink(location.href, { id });
        workspace.notices.show({ text: (await copyText(link)) ? 'Link copied.' : link });
      },
    });

    const open = ({ newURL }: HashChangeEvent): void => void openLink(workspace, newURL);
    void app.started.then(() => {
      workspace.changed.connect(showCurrent);
      window.addEventListener('hashchange', open, app.shell.lifetime);
      return openLink(workspace, location.href);
    });
  },
};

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
  if (address !== location.href) history.replaceState(null, '', address);
}
