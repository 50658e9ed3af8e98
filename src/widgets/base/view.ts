import { MessageLoop } from '@lumino/messaging';
import { VirtualDOM, type VirtualElement } from '@lumino/virtualdom';
import { Widget } from '@lumino/widgets';
import type { Model } from '../../model/base/model';
import { afterPaint } from '../paint';

export type Content = (VirtualElement | null)[];

/** A widget that draws models. A change asks for an update, and `render` says what to draw. */
export abstract class View extends Widget {
  constructor(
    className: string,
    models: readonly Model[],
    tag: keyof HTMLElementTagNameMap = 'div',
  ) {
    super({ tag });
    this.addClass(className);
    for (const model of models) model.changed.connect(this.update, this);
  }

  protected abstract render(): Content;

  protected override onUpdateRequest(): void {
    VirtualDOM.render(
      this.render().filter((node) => node !== null),
      this.node,
    );
  }

  protected override onBeforeAttach(): void {
    this.redraw();
  }

  /** Draws now, for when the result is about to be focused or measured. */
  protected redraw(): void {
    MessageLoop.sendMessage(this, Widget.Msg.UpdateRequest);
  }

  protected focusOn(selector: string): void {
    this.redraw();
    this.node.querySelector<HTMLElement>(selector)?.focus();
  }
}

/** A view that draws after the next frame. */
export abstract class LateView extends View {
  readonly #update = (): void => super.update();

  override update(): void {
    afterPaint(this.#update);
  }
}

/** A view that shows times such as "4m ago", and so redraws as they pass. */
export abstract class TimedView extends LateView {
  #clock: ReturnType<typeof setInterval> | undefined;

  protected override onAfterAttach(): void {
    this.#clock = setInterval(() => this.update(), 30_000);
  }

  protected override onBeforeDetach(): void {
    clearInterval(this.#clock);
  }
}

/** A class attribute from a base name and the flags that are on. */
export function classes(base: string, flags: Record<string, boolean>): string {
  return [base, ...Object.keys(flags).filter((name) => flags[name])].join(' ');
}
