/**
 * Browsers drop the focus to `body` when its element is removed, hidden or moved, as happens after
 * a menu command, a closed tab or a reordered list. This puts it back, or else calls `fallback`.
 */
export function keepFocus(fallback: () => void): void {
  let last: HTMLElement | null = null;
  let frame = 0;

  const check = (): void => {
    frame = 0;
    const active = document.activeElement;
    if (!last || (active !== document.body && active?.checkVisibility())) return;
    if (last.checkVisibility()) last.focus({ preventScroll: true });
    else fallback();
  };

  document.addEventListener('focusin', ({ target }) => (last = target as HTMLElement));
  // A click on nothing gives up the focus on purpose.
  document.addEventListener('mousedown', ({ target }) => {
    if (!(target as Element).closest('button, input, select, [tabindex], dialog')) last = null;
  });
  new MutationObserver(() => (frame ||= requestAnimationFrame(check))).observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ['class'],
  });
}
