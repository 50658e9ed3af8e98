import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { Check, CloudOff, TriangleAlert } from 'lucide';
import type { GameModel } from '../../model/game/game-model';
import type { Tab } from '../../model/game/tab';
import type { SaveState } from '../../model/saving/save-queue';
import type { Workspace } from '../../model/workspace';
import { OTHER_SAVES, SAVE_STATES } from '../../words/saving';
import { fitNames, formatTitle } from '../../words/titles';
import { clock } from '../base/clock';
import { commandButton } from '../base/commands';
import { icon } from '../base/graphics';
import { classes, type Content, view } from '../base/view';

/** How a game's saving stands. If that is in order, another that is stuck is named. */
export function saveStatus(workspace: Workspace, commands: CommandRegistry, tab?: Tab): Widget {
  const signals = [workspace.saves.changed, workspace.deletions.changed, clock.ticked];
  const render = (): Content => renderStatus(workspace, commands, tab?.model);
  return view('save-status', tab ? [...signals, tab.changed] : signals, render);
}

function renderStatus(workspace: Workspace, commands: CommandRegistry, model?: GameModel): Content {
  const state = model?.saveState;
  const isProblem = state && !['unsaved', 'saving', 'saved', 'foreign'].includes(state.kind);
  const text =
    model?.sideLine && !isProblem
      ? SAVE_STATES.unchanged(state?.kind === 'saved')
      : state
        ? describeState(state, workspace.now)
        : '';
  const retry = commandButton(commands, 'saving:retry', 'link-button', { key: 'retry' });
  const other = isProblem ? undefined : findOtherProblem(workspace, commands);
  const spoken = isProblem ? text : (other?.text ?? '');
  return [
    h.div(
      { className: classes('save-state', { problem: isProblem, 'is-calm': isOffline(state) }) },
      isProblem
        ? icon(isOffline(state) ? CloudOff : TriangleAlert)
        : state?.kind === 'saved'
          ? icon(Check)
          : null,
      renderText(text),
      state && isStuck(state) ? retry : null,
    ),
    other
      ? h.div(
          { key: 'other', className: classes('save-state problem', { 'is-calm': other.isCalm }) },
          icon(other.isCalm ? CloudOff : TriangleAlert),
          renderText(other.text),
          other.button ?? retry,
        )
      : null,
    h.span({ key: 'spoken', className: 'visually-hidden', 'aria-live': 'polite' }, spoken),
  ];
}

function findOtherProblem(
  { saves, deletions }: Workspace,
  commands: CommandRegistry,
): { text: string; isCalm: boolean; button?: VirtualElement } | undefined {
  const stuck = saves.records.pendingIds.filter(
    (id) => saves.getState(id).kind !== 'saving' && !deletions.has(id),
  );
  const [id = ''] = stuck;
  const content = saves.records.find(id)?.content;
  const [deleted] = deletions.waiting;
  if (!content) return deleted ? { text: OTHER_SAVES.deleting(deleted), isCalm: true } : undefined;
  const text = OTHER_SAVES.unsaved(fitNames(formatTitle(content), content), stuck.length);
  const args = { game: id };
  const isCalm = stuck.every((each) => isOffline(saves.getState(each)));
  return {
    text,
    isCalm,
    button: commandButton(commands, 'saved-games:open', 'link-button', { args }),
  };
}

function renderText(text: string): VirtualElement {
  return h.span({ key: 'text', title: text }, text);
}

/** That passes by itself, and so is no cause for alarm. */
function isOffline(state?: SaveState): boolean {
  return state?.kind === 'waiting' || state?.kind === 'reconnecting';
}

function isStuck({ kind }: SaveState): boolean {
  return kind === 'waiting' || kind === 'failed';
}

function describeState(state: SaveState, now: number): string {
  if (state.kind === 'saved') return SAVE_STATES.saved(state.at, now);
  if (state.kind === 'conflict') return SAVE_STATES.conflict(Boolean(state.theirs));
  return 'reason' in state ? SAVE_STATES[state.kind](state.reason) : SAVE_STATES[state.kind];
}
