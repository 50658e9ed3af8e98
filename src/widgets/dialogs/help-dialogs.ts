import { h } from '@lumino/virtualdom';
import type { Rules } from '../../engine/rules/rules';
import { describeBoard } from '../../words/boards';
import { COMMANDS } from '../../words/commands';
import { HELP } from '../../words/dialogs';
import { APP_NAME } from '../../words/game';
import { boardPicture, playSample } from '../base/boards';
import { openDialog } from '../base/dialog';

export function showRules(rules: Rules): void {
  const { rule, details, advice } = describeBoard(rules);
  const prose = [boardPicture(playSample(rules)), h.p(h.strong(rule)), h.p(details), h.p(advice)];
  openDialog(COMMANDS['help:rules'].label, () => [h.div({ className: 'prose' }, prose)]);
}

export function showAbout(version: string): void {
  const licenses = h.a({ href: 'static/licenses.txt', target: '_blank' }, HELP.licenses);
  const prose = [h.p(h.strong(`${APP_NAME} ${version}`)), h.p(HELP.about), h.p(licenses)];
  openDialog(COMMANDS['help:about'].label, () => [h.div({ className: 'prose' }, prose)]);
}
