import type { CommandRegistry } from '@lumino/commands';
import type { Message } from '@lumino/messaging';
import { Signal } from '@lumino/signaling';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { CommandPalette, PanelLayout, Widget } from '@lumino/widgets';
import { showModal } from '../widgets/base/dialog';

/** Opens the command palette in a dialog. */
export function openPalette(commands: CommandRegistry, items: CommandPalette.IItemOptions[]): void {
  const list = new ComboboxPalette(commands);
  list.addItems(items);
  const dialog = new Widget({ tag: 'dialog' });
  dialog.addClass('palette');
  (dialog.layout = new PanelLayout()).addWidget(list);
  const close = (): void => (dialog.node as HTMLDialogElement).close();
  // This comes before the command runs, which may then move the focus or open a dialog.
  list.itemTriggered.connect(close);
  dialog.node.addEventListener('click', ({ target }) => target === dialog.node && close());
  showModal(dialog, 'Commands');
  list.refresh();
}

/** Lumino's palette with the roles of a combobox, so that a screen reader follows the arrows. */
class ComboboxPalette extends CommandPalette {
  constructor(commands: CommandRegistry) {
    super({ commands, renderer: new OptionRenderer() });
    // A move or a save that lands meanwhile would reset the player's choice.
    Signal.disconnectBetween(commands, this);
    const { inputNode: input, contentNode: options } = this;
    Object.assign(options, { id: 'palette-options', role: 'listbox', ariaLabel: 'Commands' });
    Object.assign(input, { role: 'combobox', ariaLabel: 'Search commands', ariaExpanded: 'true' });
    input.placeholder = 'Type a command';
    input.setAttribute('aria-controls', options.id);
  }

  protected override onUpdateRequest(message: Message): void {
    super.onUpdateRequest(message);
    const active = this.contentNode.querySelector('[aria-selected="true"]');
    this.inputNode.setAttribute('aria-activedescendant', active?.id ?? '');
  }
}

class OptionRenderer extends CommandPalette.Renderer {
  override renderHeader(data: CommandPalette.IHeaderRenderData): VirtualElement {
    const className = 'lm-CommandPalette-header';
    return h.li({ className, 'aria-hidden': 'true' }, this.formatHeader(data));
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
    const className = 'lm-CommandPalette-emptyMessage';
    return h.li({ className, role: 'option', 'aria-disabled': 'true' }, 'No command matches.');
  }
}
