import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import { Check, TriangleAlert } from 'lucide';
import type { SaveState } from '../../model/saving/save-queue';
import type { Workspace } from '../../model/workspace';
import { SAVE_STATES } from '../../words/saving';
import { commandButton } from '../base/commands';
import { icon } from '../base/graphics';
import { classes, type Content } from '../base/view';

/** How the current game's saving stands. A stuck save of any other game shows too. */
export function saveStatus({ current, saves, now }: Workspace, commands: CommandRegistry): Content {
  const states = [
    current?.model.saveState,
    ...[...saves.progress.keys()].map((id) => saves.getState(id)),
  ];
  const stuck = states.find((state) => state?.kind === 'waiting' || state?.kind === 'failed');
  const state = stuck ?? current?.model.saveState;
  const text = state ? describeState(state, now) : '';
  const isProblem = state && !['unsaved', 'saving', 'saved'].includes(state.kind);
  return [
    h.div(
      { className: classes('save-state', { problem: isProblem }) },
      isProblem ? icon(TriangleAlert) : state?.kind === 'saved' ? icon(Check) : null,
      h.span({ key: 'text', title: text }, text),
      stuck ? commandButton(commands, 'saving:retry', 'link-button', { key: 'retry' }) : null,
    ),
    h.span({ className: 'visually-hidden', 'aria-live': 'polite' }, isProblem ? text : ''),
  ];
}

function describeState(state: SaveState, now: number): string {
  if (state.kind === 'saved') return SAVE_STATES.saved(state.at, now);
  if (state.kind === 'conflict') return SAVE_STATES.conflict(Boolean(state.theirs));
  return 'reason' in state ? SAVE_STATES[state.kind](state.reason) : SAVE_STATES[state.kind];
}
