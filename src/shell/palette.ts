import type { CommandRegistry } from '@lumino/commands';
import type { Message } from '@lumino/messaging';
import { Signal } from '@lumino/signaling';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { CommandPalette, PanelLayout, Widget } from '@lumino/widgets';
import { closeModal, showModal } from '../widgets/base/dialog';

/** The command palette, in a dialog. Each one is shown once. */
export class Palette extends Widget {
  readonly #list: ComboboxPalette;

  constructor(commands: CommandRegistry, items: CommandPalette.IItemOptions[]) {
    super({ tag: 'dialog' });
    this.addClass('palette');
    this.#list = new ComboboxPalette(commands);
    this.#list.addItems(items);
    // This comes before the command runs, which may then move the focus or open a dialog.
    this.#list.itemTriggered.connect(() => closeModal(this), this);
    this.node.addEventListener('click', (event) => {
      if (event.target === this.node) closeModal(this);
    });
    const layout = new PanelLayout();
    layout.addWidget(this.#list);
    this.layout = layout;
  }

  open(): void {
    showModal(this, 'Commands');
    this.#list.refresh();
  }
}

/** Lumino's palette with the roles of a combobox, so that a screen reader follows the arrows. */
class ComboboxPalette extends CommandPalette {
  constructor(commands: CommandRegistry) {
    super({ commands, renderer: new OptionRenderer() });
    // A move or a save that lands meanwhile would reset the player's choice.
    Signal.disconnectBetween(commands, this);
    const { inputNode, contentNode } = this;
    Object.assign(contentNode, { id: 'palette-options', role: 'listbox', ariaLabel: 'Commands' });
    Object.assign(inputNode, {
      role: 'combobox',
      ariaLabel: 'Search commands',
      ariaExpanded: 'true',
    });
    inputNode.placeholder = 'Type a command';
    inputNode.setAttribute('aria-controls', contentNode.id);
  }

  protected override onUpdateRequest(message: Message): void {
    super.onUpdateRequest(message);
    const active = this.contentNode.querySelector('[aria-selected="true"]');
    this.inputNode.setAttribute('aria-activedescendant', active?.id ?? '');
  }
}

class OptionRenderer extends CommandPalette.Renderer {
  override renderHeader(data: CommandPalette.IHeaderRenderData): VirtualElement {
    return h.li(
      { className: 'lm-CommandPalette-header', 'aria-hidden': 'true' },
      this.formatHeader(data),
    );
  }

  override renderItem(data: CommandPalette.IItemRenderData): VirtualElement {
    const attrs = {
      id: `palette-${data.item.command}`,
      className: this.createItemClass(data),
      role: 'option',
      'aria-selected': String(data.active),
      ...(data.item.isToggleable && { 'aria-checked': String(data.item.isToggled) }),
    };
    return h.li(attrs, this.renderItemLabel(data), this.renderItemShortcut(data));
  }

  override renderEmptyMessage(): VirtualElement {
    const attrs = {
      className: 'lm-CommandPalette-emptyMessage',
      role: 'option',
      'aria-disabled': 'true',
    };
    return h.li(attrs, 'No command matches.');
  }
}
