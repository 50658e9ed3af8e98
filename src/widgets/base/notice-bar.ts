import type { CommandRegistry } from '@lumino/commands';
import { Debouncer } from '@lumino/polling';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { X } from 'lucide';
import type { Notices } from '../../model/notices';
import { type CommandId, COMMANDS } from '../../words/commands';
import { NOTICES } from '../../words/shell';
import { commandButton } from './commands';
import { icon } from './graphics';
import { classes, type Content, View } from './view';

const SHOWN_MS = 8000;

export class NoticeBar extends View {
  /** A notice stays while it is hovered or focused. */
  readonly #expiry: Debouncer = new Debouncer(() => {
    if (this.node.matches(':hover, :has(:focus-visible)')) void this.#expiry.invoke();
    else this.notices.dismiss();
  }, SHOWN_MS);

  constructor(
    private readonly notices: Notices,
    private readonly commands: CommandRegistry,
  ) {
    super('notices', [notices.changed], { tag: 'aside', ariaLabel: NOTICES });
    notices.changed.connect(() => notices.current && void this.#expiry.invoke(), this);
    this.disposed.connect(() => this.#expiry.dispose());
  }

  protected render(): Content {
    const { text = '', undo, onExpired } = this.notices.current ?? {};
    const render = (id: CommandId, style: string, label: string, text?: h.Child): VirtualElement =>
      commandButton(this.commands, id, style, { 'aria-label': label, text });
    // Deleting a row removes the focused button, so Undo takes the focus.
    const undoClass = classes('link-button', { 'catches-focus': Boolean(onExpired) });
    const buttons = [
      undo ? render('notices:undo', undoClass, undo.label) : null,
      text
        ? render('notices:dismiss', 'icon-button', COMMANDS['notices:dismiss'].label, icon(X))
        : null,
    ];
    // The sentence's element stays while there is no notice, or the next one would not be spoken.
    const className = text ? 'notice' : 'visually-hidden';
    return [h.div({ className }, h.p({ 'aria-live': 'polite' }, text), buttons)];
  }
}
