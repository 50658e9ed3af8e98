import { h, type VirtualElement } from '@lumino/virtualdom';
import { Widget } from '@lumino/widgets';
import { X } from 'lucide';
import { Task } from '../../model/base/task';
import { FORMS } from '../../words/dialogs';
import { button } from './controls';
import { form } from './forms';
import { icon } from './graphics';
import { type Content, type Signals, View } from './view';

/** Shows a widget whose node is a `<dialog>`, and disposes of it when it closes. */
export function showDialog(widget: Widget, label: string, isModal = true): void {
  const node = widget.node as HTMLDialogElement;
  node.ariaLabel = label;
  node.tabIndex = -1; // Firefox would stop on it, where a screen reader reads all its text.
  node.onclose = () => {
    if (!node.open) widget.dispose();
    markModeless();
  };
  // The browser does this for a modal one only.
  node.onkeydown = ({ key, isComposing }) => {
    if (key === 'Escape' && !isComposing && !isModal) node.close();
  };
  if (!widget.isAttached) Widget.attach(widget, document.body);
  node.close(); // An open dialog cannot change its kind.
  if (isModal) node.showModal();
  else node.show();
  markModeless();
}

export function closeDialogs(): void {
  for (const dialog of document.querySelectorAll('dialog')) dialog.close();
}

function markModeless(): void {
  const isOpen = document.querySelector('dialog[open]:not(:modal)') !== null;
  document.body.classList.toggle('has-modeless-dialog', isOpen);
}

/** A card with a heading and a close button. Each one is shown once. */
export abstract class Dialog extends View {
  /** The form's last submission. */
  protected submission: Task<unknown> | undefined;
  #isModal = true;

  constructor(
    private readonly heading: string,
    signals: Signals = [],
  ) {
    super('dialog', signals, { tag: 'dialog' });
  }

  get isOpen(): boolean {
    return (this.node as HTMLDialogElement).open;
  }

  get isModal(): boolean {
    return this.#isModal;
  }

  open(isModal = true): void {
    this.#isModal = isModal;
    this.update();
    showDialog(this, this.heading, isModal);
    const first = this.node.querySelector<HTMLInputElement>('.field > input');
    first?.focus();
    first?.select();
  }

  /** A submission that the player has walked away from is canceled. */
  override dispose(): void {
    this.submission?.dispose();
    super.dispose();
  }

  protected abstract renderBody(): Content;

  protected render(): Content {
    const attrs = { key: 'close', 'aria-label': FORMS.close };
    const close = button('icon-button dialog-close', icon(X), () => this.close(), attrs);
    return [h.h2(this.heading), ...this.renderBody(), close];
  }

  /** A form that is submitted once at a time, and shows the reason if `submit` fails. */
  protected renderForm(
    label: string,
    submit: (signal: AbortSignal) => Promise<void>,
    fields: Content,
    busyLabel = FORMS.busy,
  ): VirtualElement {
    const state = this.submission?.state;
    const onSubmit = (): void => {
      if (this.submission?.state.kind === 'running') return;
      this.submission = new Task(submit);
      this.submission.changed.connect(this.update, this);
      this.update();
    };
    const problem = h.p(
      { key: 'problem', className: 'problem', role: 'alert' },
      state?.kind === 'failed' ? state.reason : '',
    );
    return form(state?.kind === 'running' ? busyLabel : label, onSubmit, [...fields, problem]);
  }

  protected override onCloseRequest(): void {
    (this.node as HTMLDialogElement).close();
  }
}

/** Opens a dialog that has no state of its own, and so needs no class. */
export function openDialog(heading: string, renderBody: (close: () => void) => Content): Widget {
  const dialog = new (class extends Dialog {
    protected renderBody = (): Content => renderBody(() => this.close());
  })(heading);
  dialog.open();
  return dialog;
}
