import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { Menu } from '@lumino/widgets';

export const MENU_BAR = ['Game', 'Edit', 'View', 'Help'] as const;

/** A phone has room for one menu, named "Menu", with what its buttons do not offer. */
export type MenuName = (typeof MENU_BAR)[number] | 'Menu';

/** Items go by rank, with a separator before each new ten. */
export type MenuRanks = Partial<Record<MenuName, number>>;

/** Where commands stand in the menus. */
export class Menus {
  readonly #ranks = new Map<string, MenuRanks>();

  constructor(private readonly commands: CommandRegistry) {}

  add(command: string, ranks: MenuRanks): void {
    this.#ranks.set(command, ranks);
  }

  itemsIn(name: MenuName): { command: string; rank: number }[] {
    return [...this.#ranks]
      .flatMap(([command, { [name]: rank }]) => (rank === undefined ? [] : { command, rank }))
      .sort((a, b) => a.rank - b.rank);
  }

  create(name: MenuName): Menu {
    const menu = new Menu({ commands: this.commands, renderer: new MenuRenderer() });
    menu.title.label = menu.contentNode.ariaLabel = name;
    let ten: number | undefined;
    for (const { command, rank } of this.itemsIn(name)) {
      if (Math.floor(rank / 10) > (ten ?? Infinity)) menu.addItem({ type: 'separator' });
      ten = Math.floor(rank / 10);
      menu.addItem({ command });
    }
    return menu;
  }
}

/** Lumino's separators can take the focus, and have no role that a menu allows. */
class MenuRenderer extends Menu.Renderer {
  override renderItem(data: Menu.IRenderData): VirtualElement {
    if (data.item.type !== 'separator') return super.renderItem(data);
    return h.li({ className: this.createItemClass(data), role: 'separator' });
  }
}
