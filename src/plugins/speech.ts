import { Widget } from '@lumino/widgets';
import type { Coach } from '../model/coach/coach';
import { Commentary } from '../model/commentary';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { COACH, WORKSPACE } from '../shell/tokens';

/** The one status that a screen reader follows. */
export const speechPlugin: Plugin = {
  id: 'tictactoe:speech',
  autoStart: true,
  requires: [WORKSPACE],
  optional: [COACH],
  activate({ settings, started }, workspace: Workspace, coach: Coach | null) {
    const commentary = new Commentary(workspace, coach);
    const status = new Widget();
    status.addClass('visually-hidden');
    // A new text node each time is spoken whole, even if it says the same as the last one.
    Object.assign(status.node, { role: 'status', ariaAtomic: 'false' });
    commentary.changed.connect(() => status.node.replaceChildren(commentary.sentence));
    void started.then(() => Widget.attach(status, document.body));

    let before = settings.values;
    settings.changed.connect(({ values }) => {
      if (coach && values.coach !== before.coach) {
        commentary.say(
          values.coach ? 'The coach is on: it says who wins with best play.' : 'The coach is off.',
        );
      }
      if (values.sound !== before.sound) commentary.say(`Sound is ${values.sound ? 'on' : 'off'}.`);
      before = values;
    });
  },
};
