import { RefreshCw } from 'lucide';
import type { Plugin } from '../shell/app';
import { UPGRADE } from '../shell/tokens';
import { Upgrade } from '../shell/upgrade';
import { COMMANDS } from '../words/commands';
import { PLAY } from '../words/game';

/** Offers a reload once the page is known to be out of date, as when a script of it is gone. */
export const upgradePlugin: Plugin<Upgrade> = {
  id: 'tictactoe:upgrade',
  provides: UPGRADE,
  activate(app) {
    const upgrade = new Upgrade();
    const isShown = (): boolean => upgrade.isOutdated;
    app.addCommand('upgrade:reload', {
      icon: RefreshCw,
      className: 'primary',
      isVisible: isShown,
      execute: () => location.reload(),
    });
    const text = COMMANDS['upgrade:reload'].label;
    const button = { text, title: PLAY.outdated, className: 'palette-button' };
    app.addTool('upgrade:reload', { rank: 3, isShown, button });
    upgrade.changed.connect(() => app.shell.arrange());

    const onError = ({ target }: Event): void => {
      if (target instanceof HTMLScriptElement) void upgrade.check(target.src);
    };
    document.addEventListener('error', onError, { ...app.shell.lifetime, capture: true });
    return upgrade;
  },
};
