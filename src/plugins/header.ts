import { h } from '@lumino/virtualdom';
import { MenuBar } from '@lumino/widgets';
import type { Plugin } from '../shell/app';
import { MENU_BAR } from '../shell/menus';
import { mark } from '../widgets/base/graphics';
import { type Content, view } from '../widgets/base/view';

const BACK = 'header:back';

/** The app's name, its menus, and on a small screen the way back to the board. */
export const headerPlugin: Plugin = {
  id: 'tictactoe:header',
  autoStart: true,
  activate(app) {
    const { menus, shell } = app;
    const brand = (): Content => [mark(0), mark(1), h.span('Tic-tac-toe')];
    shell.header.insertWidget(0, view('brand', [], brand, { tag: 'h1' }));

    app.addCommand(BACK, { label: '‹ Board', execute: () => shell.reveal('board') });
    app.addTool(BACK, () => !shell.shows('board'), { 'aria-label': 'Back to the board' });

    const bar = new MenuBar({
      overflowMenuOptions: { isVisible: false, title: '' },
      forceItemsPosition: { forceX: false, forceY: true },
    });
    const fillBar = (): void => {
      const names = shell.isCompact ? (['Menu'] as const) : MENU_BAR;
      if (bar.menus.length === names.length) return;
      for (const menu of [...bar.menus]) menu.dispose();
      bar.clearMenus();
      for (const name of names) bar.addMenu(menus.create(name));
      shell.header.insertWidget(shell.isCompact ? 2 : 1, bar);
    };
    void app.started.then(() => {
      fillBar();
      shell.arranged.connect(fillBar);
    });
  },
};
