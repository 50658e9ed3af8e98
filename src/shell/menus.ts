import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { type CommandPalette, Menu } from '@lumino/widgets';

export const MENU_BAR = ['Game', 'Edit', 'View', 'Help'] as const;

/** A phone has room for one menu, named "Menu", with what its buttons do not offer. */
export type MenuName = (typeof MENU_BAR)[number] | 'Menu';

/** Items go by rank, with a separator before each new ten. */
export type MenuRanks = Partial<Record<MenuName, number>>;

type MenuItem = CommandPalette.IItemOptions & { rank: number };

/** Where commands stand in the menus. */
export class Menus {
  readonly #items: MenuItem[] = [];

  constructor(private readonly commands: CommandRegistry) {}

  add(command: string, ranks: MenuRanks): void {
    for (const [category, rank] of Object.entries(ranks))
      this.#items.push({ command, category, rank });
  }

  /** The commands of the menu bar, in its order. */
  get barItems(): MenuItem[] {
    return MENU_BAR.flatMap((name) => this.#itemsIn(name));
  }

  create(name: MenuName): Menu {
    const menu = new Menu({ commands: this.commands, renderer: new MenuRenderer() });
    menu.title.label = menu.contentNode.ariaLabel = name;
    let ten: number | undefined;
    for (const { command, rank } of this.#itemsIn(name)) {
      if (Math.floor(rank / 10) > (ten ?? Infinity)) menu.addItem({ type: 'separator' });
      ten = Math.floor(rank / 10);
      menu.addItem({ command });
    }
    return menu;
  }

  #itemsIn(category: MenuName): MenuItem[] {
    return this.#items.filter((item) => item.category === category).sort((a, b) => a.rank - b.rank);
  }
}

/** Lumino's separators can take the focus, and have no role that a menu allows. */
class MenuRenderer extends Menu.Renderer {
  override renderItem(data: Menu.IRenderData): VirtualElement {
    if (data.item.type !== 'separator') return super.renderItem(data);
    return h.li({ className: this.createItemClass(data), role: 'separator' });
  }
}
