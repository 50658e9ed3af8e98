import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import { Check, TriangleAlert } from 'lucide';
import type { SaveState } from '../../model/saving/save-queue';
import type { Workspace } from '../../model/workspace';
import { commandButton, CommandId } from '../base/commands';
import { icon } from '../base/graphics';
import { timeAgo } from '../base/time';
import { classes, type Content } from '../base/view';

/** How the current game's saving stands. A stuck save of any other game shows too. */
export function saveStatus({ current, saves, now }: Workspace, commands: CommandRegistry): Content {
  const states = [current?.saveState, ...[...saves.records.keys()].map((id) => saves.stateOf(id))];
  const stuck = states.find((state) => state?.kind === 'waiting' || state?.kind === 'failed');
  const state = stuck ?? current?.saveState;
  const text = state ? textOf(state, now) : '';
  const isProblem = state && !['unsaved', 'saving', 'saved'].includes(state.kind);
  return [
    h.div(
      { className: classes('save-state', { problem: isProblem }) },
      isProblem ? icon(TriangleAlert) : state?.kind === 'saved' ? icon(Check) : null,
      h.span({ key: 'text', title: text }, text),
      stuck ? commandButton(commands, CommandId.retrySaves, 'link-button', { key: 'retry' }) : null,
    ),
    h.span({ className: 'visually-hidden', 'aria-live': 'polite' }, isProblem ? text : ''),
  ];
}

function textOf(state: SaveState, now: number): string {
  switch (state.kind) {
    case 'unsaved':
      return 'Not saved';
    case 'saving':
      return 'Saving…';
    case 'reconnecting':
      return 'Reconnecting… Nothing that you do is lost.';
    case 'deleted':
      return 'Deleted by a player';
    case 'saved':
      return state.at === null ? 'Saved' : `Saved ${timeAgo(state.at, now)}`;
    case 'waiting':
      return `Waiting to save. ${state.reason}`;
    case 'failed':
      return `Save failed. ${state.reason}`;
    case 'conflict':
      return `Not saved: ${state.theirs ? 'changed' : 'deleted'} elsewhere`;
  }
}
