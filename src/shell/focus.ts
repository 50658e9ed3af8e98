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
    if (!last || (active !== document.body && isShown(active))) return;
    if (!isShown(last))
      last = [...document.querySelectorAll<HTMLElement>('.catches-focus')].find(isShown) ?? last;
    if (isShown(last)) last.focus({ preventScroll: true });
    else fallback();
  };
  // A click on nothing gives up the focus on purpose.
  const onPress = ({ target }: Event): void => {
    if (!(target as Element).closest('button, input, [tabindex], dialog')) last = null;
  };
  const onFocus = ({ target }: Event): void => {
    last = target as HTMLElement;
    // A field that is gone leaves its caret behind. At each frame, Chromium would search all the
    // text that cannot be selected for a place to put it.
    if (last.matches('button')) getSelection()?.empty();
  };
  document.addEventListener('mousedown', onPress, lifetime);
  document.addEventListener('focusin', onFocus, lifetime);
  const changes = new MutationObserver(() => (frame ||= requestAnimationFrame(check)));
  changes.observe(document.body, { subtree: true, childList: true, attributeFilter: ['class'] });
  lifetime.signal.addEventListener('abort', () => changes.disconnect());
}

function isShown(element: Element | null): boolean {
  return Boolean(element?.getClientRects().length);
}

/**
 * Tells the styles what the player last used. Browsers show a focus ring on whatever a script
 * focuses in a fresh page, even to somebody who has only a mouse.
 */
export function followInput(lifetime: { signal: AbortSignal }): void {
  const { classList, dataset } = document.body;
  const options = { ...lifetime, capture: true };
  const onInput = (event: Event): void => {
    if (event instanceof KeyboardEvent && !/^(Tab|Arrow.*|Home|End|Enter| |j)$/.test(event.key))
      return;
    const aim = event.type === 'keydown' ? 'keys' : 'pointer';
    if (dataset.aim !== aim) dataset.aim = aim;
    if (event.type !== 'pointermove') classList.toggle('shows-focus', aim === 'keys');
  };
  for (const type of ['keydown', 'pointerdown', 'pointermove']) {
    document.addEventListener(type, onInput, options);
  }
}
