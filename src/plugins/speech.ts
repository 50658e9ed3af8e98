import { Widget } from '@lumino/widgets';
import { Commentary } from '../model/commentary';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { SPEECH, WORKSPACE } from '../shell/tokens';

/** The one status that a screen reader follows. */
export const speechPlugin: Plugin<Commentary> = {
  id: 'tictactoe:speech',
  autoStart: true,
  requires: [WORKSPACE],
  provides: SPEECH,
  activate({ started }, workspace: Workspace) {
    const commentary = new Commentary(workspace);
    const status = new Widget();
    status.addClass('visually-hidden');
    // A new text node each time is spoken whole, even if it says the same as the last one.
    Object.assign(status.node, { role: 'status', ariaAtomic: 'false' });
    commentary.changed.connect((_, sentence) => status.node.replaceChildren(sentence));
    void started.then(() => Widget.attach(status, document.body));
    return commentary;
  },
};
