import { h, type VirtualElement } from '@lumino/virtualdom';
import { MenuBar } from '@lumino/widgets';
import type { Plugin } from '../shell/app';
import { MENU_BAR } from '../shell/menus';
import { commandButton } from '../widgets/base/commands';
import { mark } from '../widgets/base/graphics';
import { type Content, view } from '../widgets/base/view';

const BACK = 'header:back';

/** The app's name, its menus, and on a small screen the way back to the board. */
export const headerPlugin: Plugin = {
  id: 'tictactoe:header',
  autoStart: true,
  activate(app) {
    const { commands, menus, shell } = app;
    const brand = (): Content => [mark(0), mark(1), h.span('Tic-tac-toe')];
    shell.header.insertWidget(0, view('brand', [], brand, { tag: 'h1' }));

    app.addCommand(BACK, { label: '‹ Board', execute: () => shell.reveal('board') });
    const back = (): VirtualElement =>
      commandButton(commands, BACK, 'quiet-button', {
        repeats: true,
        'aria-label': 'Back to the board',
      });
    shell.addTool(() => (shell.shows('board') ? null : back()));

    const bar = new MenuBar({
      overflowMenuOptions: { isVisible: false, title: '' },
      forceItemsPosition: { forceX: false, forceY: true },
    });
    const fillBar = (): void => {
      for (const menu of [...bar.menus]) menu.dispose();
      bar.clearMenus();
      for (const name of shell.isCompact ? (['Menu'] as const) : MENU_BAR)
        bar.addMenu(menus.create(name));
      shell.header.insertWidget(shell.isCompact ? 2 : 1, bar);
    };
    shell.compactChanged.connect(fillBar);
    void app.started.then(fillBar);
  },
};
