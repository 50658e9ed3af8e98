import { h } from '@lumino/virtualdom';
import type { SaveState } from '../model/saving/save-queue';
import { type App, button } from './base/controls';
import { icon } from './base/graphics';
import { timeAgo } from './base/time';
import { type Content, TimedView } from './base/view';

/** How the current game's saving stands. A stuck save of any other game shows too. */
export class StatusBar extends TimedView {
  constructor(private readonly app: App) {
    super('status-bar', [app.workspace, app.settings], 'footer');
  }

  protected render(): Content {
    const { commands, settings, workspace } = this.app;
    const { saves } = workspace;
    const own = workspace.current?.saveState;
    const states = [own, ...[...saves.records.keys()].map((id) => saves.stateOf(id))];
    const stuck = states.find((state) => state?.kind === 'waiting' || state?.kind === 'failed');
    const state = stuck ?? own;
    const text = state ? describe(state) : '';
    const isProblem =
      Boolean(stuck) || ['conflict', 'reconnecting', 'deleted'].includes(state?.kind ?? '');
    // Every move passes through "saving" and back, which is not worth hearing each time.
    const spoken = state?.kind === 'saving' || state?.kind === 'saved' ? 'Saving is on.' : text;
    const whenOn = workspace.current?.isAnalyzed(true) === false ? 'after the game' : 'on';
    return [
      h.div(
        { className: isProblem ? 'save-state problem' : 'save-state' },
        isProblem ? icon('alert') : state?.kind === 'saved' ? icon('check') : null,
        h.span({ key: 'text', title: text }, text),
        stuck ? button('link-button', 'Retry', () => saves.retry(), { key: 'retry' }) : null,
      ),
      h.span({ className: 'visually-hidden', 'aria-live': 'polite' }, spoken),
      button('quiet-button', `Coach ${settings.values.coach ? whenOn : 'off'}`, () =>
        commands.execute('coach'),
      ),
    ];
  }
}

function describe(state: SaveState): string {
  switch (state.kind) {
    case 'unsaved':
      return 'Not saved';
    case 'saving':
      return 'Saving…';
    case 'reconnecting':
      return 'Reconnecting… What you do is sent once the server is back.';
    case 'deleted':
      return 'Deleted by a player';
    case 'saved':
      return state.at === null ? 'Saved' : `Saved ${timeAgo(state.at)}`;
    case 'waiting':
      return `Waiting to save. ${state.reason}`;
    case 'failed':
      return `Save failed. ${state.reason}`;
    case 'conflict':
      return `Not saved: ${state.theirs ? 'changed' : 'deleted'} elsewhere`;
  }
}
