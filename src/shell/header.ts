import { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import { MenuBar, Panel } from '@lumino/widgets';
import { type App, button } from '../widgets/base/controls';
import { mark } from '../widgets/base/graphics';
import { type Content, View } from '../widgets/base/view';
import { KEYS } from './keyboard';
import { COMPACT_MENUS, createMenus, MENUS } from './menus';
import type { Shell } from './shell';

export class Header extends Panel {
  readonly #menuBar = new MenuBar({
    overflowMenuOptions: { isVisible: false, title: '' },
    forceItemsPosition: { forceX: false, forceY: true },
  });
  readonly #tools: Tools;
  #isCompact: boolean | undefined;

  constructor(
    private readonly app: App,
    private readonly shell: Shell,
  ) {
    super();
    this.addClass('header');
    this.node.setAttribute('role', 'banner');
    this.#tools = new Tools(app, shell);
    this.addWidget(new Brand());
    this.addWidget(this.#menuBar);
    this.addWidget(this.#tools);
  }

  protected override onUpdateRequest(): void {
    this.#tools.update();
    const { isCompact } = this.shell;
    if (isCompact === this.#isCompact) return;
    this.#isCompact = isCompact;
    for (const menu of [...this.#menuBar.menus]) menu.dispose();
    this.#menuBar.clearMenus();
    for (const menu of createMenus(this.app.commands, isCompact ? COMPACT_MENUS : MENUS)) {
      this.#menuBar.addMenu(menu);
    }
    this.insertWidget(isCompact ? 2 : 1, this.#menuBar);
  }
}

class Brand extends View {
  constructor() {
    super('brand', [], 'h1');
  }

  protected render(): Content {
    return [mark(0), mark(1), h.span('Tic-tac-toe')];
  }
}

/** The way to the palette, or on a small screen, the way between panels. */
class Tools extends View {
  constructor(
    private readonly app: App,
    private readonly shell: Shell,
  ) {
    super('tools', []);
  }

  protected render(): Content {
    const { shell } = this;
    const { commands } = this.app;
    if (!shell.isCompact) {
      const keys = h.kbd(
        { 'aria-hidden': 'true' },
        CommandRegistry.formatKeystroke(KEYS.palette ?? []),
      );
      return [button('palette-button', ['Commands', keys], () => commands.execute('palette'))];
    }
    return shell.shows('board')
      ? [button('quiet-button', 'Games', () => shell.reveal('games'))]
      : [
          button('quiet-button', '‹ Board', () => shell.reveal('board'), {
            'aria-label': 'Back to the board',
          }),
        ];
  }
}
