/**
 * Browsers drop the focus to `body` when its element is removed, hidden or moved, as happens after
 * a menu command, a closed tab or a reordered list. This puts it back. If the element is gone, the
 * focus goes to one with the class `catches-focus`, or else `fallback` is called.
 */
export function keepFocus(fallback: () => void, lifetime: { signal: AbortSignal }): void {
  let last: HTMLElement | null = null;
  let frame = 0;

  const check = (): void => {
    frame = 0;
    const active = document.activeElement;
    if (!last || (active !== document.body && active?.checkVisibility())) return;
    if (!last.checkVisibility()) last = document.querySelector('.catches-focus') ?? last;
    if (last.checkVisibility()) last.focus({ preventScroll: true });
    else fallback();
  };
  // A click on nothing gives up the focus on purpose.
  const onPress = ({ target }: Event): void => {
    if (!(target as Element).closest('button, input, select, [tabindex], dialog')) last = null;
  };
  document.addEventListener('mousedown', onPress, lifetime);
  document.addEventListener('focusin', ({ target }) => (last = target as HTMLElement), lifetime);
  const changes = new MutationObserver(() => (frame ||= requestAnimationFrame(check)));
  changes.observe(document.body, { subtree: true, childList: true, attributeFilter: ['class'] });
  lifetime.signal.addEventListener('abort', () => changes.disconnect());
}
