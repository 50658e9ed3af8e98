import { DisposableDelegate, DisposableSet, type IDisposable } from '@lumino/disposable';
import { listen } from './listen';

/**
 * Browsers drop the focus to `body` when its element is removed, hidden or moved, as happens after
 * a menu command, a closed tab or a reordered list. This puts it back. If the element is gone, the
 * focus goes to one with the class `catches-focus`, or else `fallback` is called.
 */
export function keepFocus(fallback: () => void): IDisposable {
  let last: HTMLElement | null = null;
  let frame = 0;

  const check = (): void => {
    frame = 0;
    const active = document.activeElement;
    if (!last || (active !== document.body && active?.checkVisibility())) return;
    const next = last.checkVisibility()
      ? last
      : document.querySelector<HTMLElement>('.catches-focus');
    if (next) next.focus({ preventScroll: true });
    else fallback();
  };
  const changes = new MutationObserver(() => (frame ||= requestAnimationFrame(check)));
  changes.observe(document.body, { subtree: true, childList: true, attributeFilter: ['class'] });

  return DisposableSet.from([
    new DisposableDelegate(() => changes.disconnect()),
    listen(document, 'focusin', ({ target }) => (last = target as HTMLElement)),
    // A click on nothing gives up the focus on purpose.
    listen(document, 'mousedown', ({ target }) => {
      if (!(target as Element).closest('button, input, select, [tabindex], dialog')) last = null;
    }),
  ]);
}
