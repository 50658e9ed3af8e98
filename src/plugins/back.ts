import type { App, Plugin } from '../shell/app';

import type { CommandId } from '../words/commands';

/** The states of the two history entries that there are while something lies on top of the game. */
const UNDER = 'under';
const ON_TOP = 'on top';

/** What can take the place of a game on its board, from the top down. */
const VIEWS: CommandId[] = ['moves:leave-line', 'coach:close-review'];
/** What can lie on top of a game beside a menu and a dialog, from the top down. */
const CLOSERS: CommandId[] = ['header:back', 'table:close-sheet', ...VIEWS];

/** Escape leads back to the game. On a phone, Back closes whatever is on top, rather than leave the app. */
export const backPlugin: Plugin = {
  id: 'tictactoe:back',
  autoStart: true,
  activate(app) {
    const { commands, shell } = app;
    app.addCommand('back:close', {
      keys: ['Escape'],
      execute: () => {
        const id = VIEWS.find((each) => commands.isEnabled(each));
        return id && commands.execute(id);
      },
    });

    /** Whether we have asked the browser to go to the other entry, and it has yet to. */
    let isMoving = false;
    const move = (step: number): void => {
      isMoving = true;
      history.go(step);
    };
    const syncHistory = (): void => {
      if (isMoving) return;
      const isCovered = shell.isCompact && Boolean(findCloser(app));
      if (history.state === ON_TOP) {
        if (!isCovered) move(-1);
      } else if (history.state === UNDER) {
        // Chrome's Back button would skip an entry that was added with no tap, so this reuses one.
        if (isCovered) move(1);
        else history.replaceState(null, '');
      } else if (isCovered) {
        history.replaceState(UNDER, '');
        history.pushState(ON_TOP, '');
      }
    };
    const onNavigated = ({ state }: PopStateEvent): void => {
      if (state === UNDER && !isMoving) findCloser(app)?.();
      isMoving = false;
      syncSoon();
    };
    // One thing often closes as another opens, such as a menu and its dialog.
    const syncSoon = (): void => queueMicrotask(syncHistory);
    const popups = new MutationObserver(syncHistory);
    shell.disposed.connect(() => popups.disconnect());
    void app.started.then(() => {
      window.addEventListener('popstate', onNavigated, shell.lifetime);
      popups.observe(document.body, { childList: true });
      for (const signal of [shell.arranged, commands.commandChanged]) signal.connect(syncSoon);
      if (history.state === UNDER) history.replaceState(null, '');
      syncHistory();
    });
  },
};

function findCloser({ commands }: App): (() => unknown) | undefined {
  const menu = document.querySelector('.lm-Menu');
  // A Lumino menu cannot be found by its node, but it closes on a press outside it.
  const press = new PointerEvent('pointerdown', { bubbles: true, clientX: -1, clientY: -1 });
  if (menu) return () => document.body.dispatchEvent(press);
  const dialog = [...document.querySelectorAll<HTMLDialogElement>('dialog[open]')].at(-1);
  if (dialog) return () => dialog.close();
  const id = CLOSERS.find((each) => commands.isEnabled(each));
  return id && (() => commands.execute(id));
}
