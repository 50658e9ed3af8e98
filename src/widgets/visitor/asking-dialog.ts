import { h, type VirtualElement } from '@lumino/virtualdom';
import { Task } from '../../model/base/task';
import { DEVICES } from '../../words/visitor';
import { button, isRepeatClick } from '../base/controls';
import { Dialog } from '../base/dialog';
import type { Content } from '../base/view';

/** A dialog that shows an answer of the server, and until then that it waits, or why it failed. */
export class AskingDialog<T> extends Dialog {
  readonly #answer: Task<T>;

  constructor(
    heading: string,
    ask: () => Promise<T>,
    private readonly renderAnswer: (answer: T, dialog: AskingDialog<T>) => Content,
  ) {
    super(heading);
    this.#answer = new Task(ask);
    this.#answer.changed.connect(this.update, this);
  }

  /** A button that runs a request, and closes the dialog once that has worked. */
  renderAction(className: string, label: string, act: () => Promise<void>): VirtualElement {
    return button(className, label, (event) => {
      if (isRepeatClick(event) || this.submission?.state.kind === 'running') return;
      this.submission = new Task(() => act().then(() => this.close()));
      this.submission.changed.connect(this.update, this);
    });
  }

  /** Cancel, and a button that goes on. */
  renderChoice(label: string, act: () => Promise<void>): VirtualElement {
    const cancel = button('button', DEVICES.cancel, () => this.close());
    return h.div(
      { className: 'button-row' },
      cancel,
      this.renderAction('button primary', label, act),
    );
  }

  override dispose(): void {
    this.#answer.dispose();
    super.dispose();
  }

  protected renderBody(): Content {
    const { state } = this.#answer;
    const failure = [state, this.submission?.state].find((each) => each?.kind === 'failed');
    const body = state.kind === 'done' ? this.renderAnswer(state.result, this) : [];
    return [
      h.div({ className: 'dialog-stack' }, state.kind === 'running' ? h.p(DEVICES.loading) : body),
      h.p({ key: 'problem', className: 'problem', role: 'alert' }, failure?.reason ?? ''),
    ];
  }
}
