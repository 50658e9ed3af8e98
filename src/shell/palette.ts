import { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { Check, Search } from 'lucide';
import { readValue, TEXT_INPUT } from '../widgets/base/forms';
import { icon } from '../widgets/base/graphics';
import { type Content, View } from '../widgets/base/view';
import { COMMANDS } from '../words/commands';
import { PALETTE } from '../words/shell';
import type { MenuItem } from './menus';

/** Finds a command by its label or its keywords. Lumino's own palette knows labels only. */
export class Palette extends View {
  #matches: readonly MenuItem[];
  #active = 0;

  constructor(
    private readonly commands: CommandRegistry,
    private readonly items: readonly MenuItem[],
  ) {
    super('palette', [], { tag: 'dialog' });
    this.#matches = this.#search('');
    this.node.addEventListener('click', ({ target }) => target === this.node && this.close());
  }

  protected override onCloseRequest(): void {
    (this.node as HTMLDialogElement).close();
  }

  protected override draw(): void {
    super.draw();
    this.node.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }

  protected render(): Content {
    const input = h.input({
      ...TEXT_INPUT,
      role: 'combobox',
      placeholder: PALETTE.placeholder,
      'aria-label': PALETTE.field,
      'aria-expanded': 'true',
      'aria-controls': 'palette-options',
      'aria-activedescendant': `palette-${this.#matches[this.#active]?.command ?? 'none'}`,
      oninput: (event) => this.#show(this.#search(readValue(event)), 0),
      onkeydown: (event) => this.#onKeyDown(event),
    });
    const options = this.#matches.map((item, index) => this.#renderOption(item, index));
    const none = { id: 'palette-none', role: 'option', 'aria-disabled': 'true' };
    const list = {
      id: 'palette-options',
      role: 'listbox',
      'aria-label': COMMANDS['help:palette'].label,
    };
    return [
      h.label(icon(Search), input),
      h.ul(list, options.length > 0 ? options : h.li(none, PALETTE.none)),
    ];
  }

  #renderOption({ command }: MenuItem, index: number): VirtualElement {
    const { commands } = this;
    const keys = commands.keyBindings.findLast((binding) => binding.command === command)?.keys;
    const attrs = {
      id: `palette-${command}`,
      role: 'option',
      'aria-selected': String(index === this.#active),
      'aria-disabled': String(!commands.isEnabled(command)),
      ...(commands.isToggleable(command) && {
        'aria-checked': String(commands.isToggled(command)),
      }),
      onclick: () => this.#run(command),
    };
    return h.li(
      attrs,
      icon(commands.icon(command) ?? []),
      h.span(commands.label(command)),
      commands.isToggled(command) ? icon(Check) : null,
      keys ? h.kbd(CommandRegistry.formatKeystroke(keys)) : null,
    );
  }

  /** A search also finds what cannot be done now, so that nobody thinks it is missing. */
  #search(query: string): MenuItem[] {
    const { commands } = this;
    const words = query.toLowerCase().match(/\S+/g) ?? [];
    const has = (text: string): boolean =>
      words.every((word) => ` ${text.toLowerCase()}`.includes(` ${word}`));
    const rank = ({ command }: MenuItem): number =>
      (commands.isEnabled(command) ? 0 : 2) + (has(commands.label(command)) ? 0 : 1);
    return this.items
      .filter(({ command }) =>
        words.length > 0 ? commands.isVisible(command) : commands.isEnabled(command),
      )
      .filter(({ command, category }) =>
        has(`${commands.label(command)} ${commands.usage(command)} ${category}`),
      )
      .sort((a, b) => rank(a) - rank(b));
  }

  #show(matches: readonly MenuItem[], active: number): void {
    this.#matches = matches;
    this.#active = (active + matches.length) % (matches.length || 1);
    this.update();
  }

  #onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: 0 }[event.key];
    if (step === undefined || event.isComposing) return;
    event.preventDefault();
    if (step) this.#show(this.#matches, this.#active + step);
    else this.#run(this.#matches[this.#active]?.command ?? '');
  }

  #run(command: string): void {
    if (!this.commands.isEnabled(command)) return;
    this.close(); // The command may move the focus, or open a dialog.
    void this.commands.execute(command);
  }
}
