import { h } from '@lumino/virtualdom';
import { Widget } from '@lumino/widgets';
import { button } from './controls';
import { icon } from './graphics';
import { type Content, type Signals, View } from './view';

/** Shows a widget whose node is a `<dialog>`, and disposes of it when it closes. */
export function showModal(widget: Widget, label: string): void {
  const node = widget.node as HTMLDialogElement;
  node.setAttribute('aria-label', label);
  node.addEventListener('close', () => widget.dispose());
  Widget.attach(widget, document.body);
  node.showModal();
}

export function closeModal(widget: Widget): void {
  (widget.node as HTMLDialogElement).close();
}

/** A modal card with a heading and a close button. Each one is shown once. */
export abstract class Dialog extends View {
  constructor(
    private readonly heading: string,
    signals: Signals = [],
  ) {
    super('dialog', signals, { tag: 'dialog' });
  }

  open(): void {
    showModal(this, this.heading);
  }

  protected abstract renderBody(): Content;

  protected render(): Content {
    return [
      h.h2(this.heading),
      ...this.renderBody(),
      button('icon-button dialog-close', icon('close'), () => this.close(), {
        key: 'close',
        'aria-label': 'Close',
      }),
    ];
  }

  protected override onCloseRequest(): void {
    closeModal(this);
  }
}
