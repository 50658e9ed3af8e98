import { readLink, writeLink } from '../api/links';
import { titleOf } from '../model/phrases';
import type { Workspace } from '../model/workspace';

const APP_NAME = 'Tic-tac-toe';

/**
 * Opens the game that the address names, and from then on keeps the address and the page's title
 * on the current game. Returns whether the address named one.
 */
export function followAddress(workspace: Workspace): boolean {
  const show = (): void => {
    const model = workspace.current;
    document.title = model ? `${titleOf(model.content)} · ${APP_NAME}` : APP_NAME;
    const page = location.href.replace(/#.*/, '');
    const address =
      model && model.saveState.kind !== 'unsaved' ? writeLink(page, { id: model.id }) : page;
    if (address !== location.href) history.replaceState(null, '', address);
  };
  const open = (url: string): boolean => {
    const link = readLink(url);
    if (link) void workspace.open(link.id);
    show();
    return link !== null;
  };
  const initial = location.href;
  workspace.changed.connect(show);
  window.addEventListener('hashchange', ({ newURL }) => open(newURL));
  return open(initial);
}
