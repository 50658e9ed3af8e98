import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Model } from '../model/base/model';
import { hasModifier } from './base/controls';
import { TimedView } from './base/view';

const GROUP = 10;
const NEAR_PX = 400;

interface Item {
  readonly id: string;
  readonly version: number | null;
}

/**
 * A scrolling list that draws only the rows near the view, and asks for more as its `.more` node
 * comes near. It is one stop for Tab, and arrow keys reach the other rows.
 */
export abstract class LongList<T extends Item> extends TimedView {
  #items: readonly T[] = [];
  /** The first and last group of rows that are in view, or nearly. */
  #near: readonly [number, number] = [0, 0];
  #focusedId: string | undefined;
  readonly #size = new ResizeObserver(() => this.#followView());
  readonly #end = new IntersectionObserver(
    (entries) => {
      if (entries.some((entry) => entry.isIntersecting)) this.loadMore();
    },
    { root: this.node, rootMargin: `${NEAR_PX}px` },
  );

  constructor(
    className: string,
    models: readonly Model[],
    private readonly rowHeight: number,
  ) {
    super(className, models);
    this.node.style.overflowAnchor = 'none'; // The browser's anchor may be a row that is dropped.
    this.node.addEventListener('scroll', () => this.#followView());
    this.node.addEventListener('focusin', (event) => this.#onFocus(event));
    this.node.addEventListener('keydown', (event) => this.#onKeyDown(event));
    this.#size.observe(this.node);
  }

  override dispose(): void {
    this.#size.disconnect();
    this.#end.disconnect();
    super.dispose();
  }

  protected abstract loadMore(): void;
  /** An `li` whose `data-id` is the item's. */
  protected abstract renderRow(item: T, isTabStop: boolean): VirtualElement;

  protected override onUpdateRequest(): void {
    // Read first: afterwards it would force a layout, and a shorter list may have changed it.
    const { scrollTop } = this.node;
    const before = this.#items;
    super.onUpdateRequest();
    this.#holdStill(before, scrollTop);
    // Observing afresh reports again, which loads on while the end stays in view.
    this.#end.disconnect();
    const more = this.node.querySelector('.more');
    if (more) this.#end.observe(more);
  }

  /** Groups that are far away, and do not hold the stop for Tab, are only space. */
  protected renderRows(items: readonly T[]): VirtualElement {
    this.#items = items;
    const tabStop = items.find(({ id }) => id === this.#focusedId) ?? items[0];
    const [first, last] = this.#near;
    const groups = Array.from({ length: Math.ceil(items.length / GROUP) }, (_, index) => {
      const group = items.slice(index * GROUP, (index + 1) * GROUP);
      const isDrawn = (index >= first && index <= last) || group.some((each) => each === tabStop);
      const style = { height: `${group.length * this.rowHeight}px` };
      return h.ul(
        { role: isDrawn ? 'list' : 'none', style },
        isDrawn ? group.map((item) => this.renderRow(item, item === tabStop)) : [],
      );
    });
    return h.div({ key: 'rows' }, groups);
  }

  #followView(): void {
    const { scrollTop, clientHeight } = this.node;
    const first = Math.floor((scrollTop - NEAR_PX) / (GROUP * this.rowHeight));
    const last = Math.floor((scrollTop + clientHeight + NEAR_PX) / (GROUP * this.rowHeight));
    if (first === this.#near[0] && last === this.#near[1]) return;
    this.#near = [first, last];
    this.redraw();
  }

  /** Keeps the rows in view where they are when others come or go above them. */
  #holdStill(before: readonly T[], scrollTop: number): void {
    const top = Math.floor(scrollTop / this.rowHeight);
    if (top === 0) return;
    for (const [offset, { id, version }] of before.slice(top, top + GROUP).entries()) {
      // An item that changed may have moved by itself.
      const now = this.#items.findIndex((item) => item.id === id && item.version === version);
      if (now < 0) continue;
      const shift = now - top - offset;
      if (shift !== 0) this.node.scrollTop = scrollTop + shift * this.rowHeight;
      return;
    }
  }

  #onFocus({ target }: Event): void {
    const id = (target as Element).closest('li')?.dataset.id;
    if (id !== this.#focusedId) this.update();
    this.#focusedId = id;
  }

  #onKeyDown(event: KeyboardEvent): void {
    const at = this.#items.findIndex(({ id }) => id === this.#focusedId);
    const targets: Partial<Record<string, T>> = {
      ArrowUp: this.#items[at - 1],
      ArrowDown: this.#items[at + 1],
      Home: this.#items[0],
      End: this.#items.at(-1),
    };
    const target = targets[event.key];
    if (!target || hasModifier(event)) return;
    event.preventDefault();
    this.#focusedId = target.id;
    this.focusOn('li [tabindex="0"]');
  }
}
