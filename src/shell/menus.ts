import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { Menu } from '@lumino/widgets';

const _ = '-';

/** Every command, where the menu bar, the palette and the list of shortcuts show it. */
export const MENUS = {
  Game: [
    'new-game',
    'save',
    'copy-link',
    _,
    'hint',
    'review',
    'play-again',
    _,
    'resign',
    'rematch',
    'next-game',
    'chat',
    _,
    'close',
    'reopen',
  ],
  Edit: ['undo', 'redo', _, 'previous-move', 'next-move', _, 'undo-delete'],
  View: [
    'coach',
    'games-panel',
    'moves-panel',
    _,
    'system-theme',
    'light-theme',
    'dark-theme',
    _,
    'next-tab',
    'previous-tab',
    'split',
    'merge',
    'grow',
    'shrink',
  ],
  Help: ['palette', 'shortcuts', 'api-key'],
};

/** A phone has room for one menu, with what its buttons do not offer. */
export const COMPACT_MENUS = {
  Menu: [
    'new-game',
    'copy-link',
    'close',
    'reopen',
    _,
    'coach',
    'moves-panel',
    _,
    'system-theme',
    'light-theme',
    'dark-theme',
    _,
    'palette',
  ],
};

export function commandsIn(items: readonly string[]): string[] {
  return items.filter((item) => item !== _);
}

export function createMenus(commands: CommandRegistry, menus: Record<string, string[]>): Menu[] {
  return Object.entries(menus).map(([label, items]) => {
    const menu = new Menu({ commands, renderer });
    menu.title.label = label;
    menu.contentNode.setAttribute('aria-label', label);
    for (const command of items) menu.addItem(command === _ ? { type: 'separator' } : { command });
    return menu;
  });
}

/** Lumino's separators can take the focus, and have no role that a menu allows. */
class MenuRenderer extends Menu.Renderer {
  override renderItem(data: Menu.IRenderData): VirtualElement {
    if (data.item.type !== 'separator') return super.renderItem(data);
    return h.li({ className: this.createItemClass(data), role: 'separator' });
  }
}

const renderer = new MenuRenderer();
