import type { CommandRegistry } from '@lumino/commands';
import type { Widget } from '@lumino/widgets';
import type { Tab } from '../../model/game/tab';
import type { Settings } from '../../model/settings';
import { COACH } from '../../words/coach';
import { COMMANDS } from '../../words/commands';
import { commandButton } from '../base/commands';
import { view } from '../base/view';

/** While the coach may not speak, there is no switch. */
export function coachSwitch(tab: Tab, settings: Settings, commands: CommandRegistry): Widget {
  return view('coach-switch', [tab.changed, settings.changed], () => {
    if (!tab.model.allowsAnalysis) return [];
    const options = {
      text: COMMANDS['coach:toggle'].label,
      title: COACH.purpose,
      role: 'switch',
      repeats: true,
      'aria-checked': String(commands.isToggled('coach:toggle')),
    };
    return [commandButton(commands, 'coach:toggle', 'switch', options)];
  });
}
