import { readLink, writeLink } from '../api/links';
import { titleOf } from '../model/game/phrases';
import type { Workspace } from '../model/workspace';
import { afterPaint } from '../widgets/paint';

const APP_NAME = 'Tic-tac-toe';

/**
 * Opens the game that the address names, and from then on keeps the address and the page's title
 * on the current game, which takes an invitation out of the address.
 */
export function followAddress(workspace: Workspace): void {
  const show = (): void => {
    const model = workspace.current;
    const waiting = workspace.games.findLast((each) => each.isWaitingForMe);
    const named = waiting ?? model;
    const parts = [waiting && '● Your turn', named && titleOf(named.content), APP_NAME];
    document.title = parts.filter(Boolean).join(' · ');
    const page = location.href.replace(/#.*/, '');
    const address =
      model && model.saveState.kind !== 'unsaved' ? writeLink(page, { id: model.id }) : page;
    if (address !== location.href) history.replaceState(null, '', address);
  };
  const open = async (url: string): Promise<void> => {
    const link = readLink(url);
    const opening = link && workspace.open(link);
    show();
    await opening;
    if (link?.invitation && 'link' in (workspace.find(link.id)?.lobby ?? {})) {
      workspace.notices.show({ text: 'This is your own invitation. Open it in another browser.' });
    }
  };
  const initial = location.href;
  workspace.changed.connect(() => afterPaint(show));
  window.addEventListener('hashchange', ({ newURL }) => void open(newURL));
  void open(initial);
}
