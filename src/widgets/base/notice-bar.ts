import { h } from '@lumino/virtualdom';
import type { Notices } from '../../model/notices';
import { button } from './controls';
import { icon } from './graphics';
import { type Content, View } from './view';

const SHOWN_MS = 8000;

export class NoticeBar extends View {
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(private readonly notices: Notices) {
    super('notices', [notices], 'aside');
    this.node.setAttribute('aria-label', 'Notices');
    this.node.setAttribute('aria-live', 'polite');
    notices.changed.connect(this.#restartTimer, this);
  }

  override dispose(): void {
    clearInterval(this.#timer);
    super.dispose();
  }

  protected override onActivateRequest(): void {
    this.focusOn('button');
  }

  protected render(): Content {
    const { notices } = this;
    if (!notices.current) return [];
    const { text, undo } = notices.current;
    const onkeydown = (event: KeyboardEvent): void => {
      if (!undo || event.key !== 'z' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      notices.undo();
    };
    return [
      h.div(
        { className: 'notice', onkeydown },
        h.p(text),
        undo
          ? button('link-button', 'Undo', () => notices.undo(), { 'aria-label': undo.label })
          : null,
        button('icon-button', icon('close'), () => notices.dismiss(), { 'aria-label': 'Dismiss' }),
      ),
    ];
  }

  /** A notice stays for as long as somebody is about to use it. */
  #restartTimer(): void {
    clearInterval(this.#timer);
    if (!this.notices.current) return;
    this.#timer = setInterval(() => {
      if (!this.node.matches(':hover, :has(:focus-visible)')) this.notices.dismiss();
    }, SHOWN_MS);
  }
}
