import { h } from '@lumino/virtualdom';
import type { Rules } from '../../engine/rules/rules';
import { describeBoard } from '../../words/boards';
import { boardPicture, sampleOf } from '../base/boards';
import { openDialog } from '../base/dialog';

export function showRules(rules: Rules): void {
  const digits = 'Click or tap a square, or press 1 to 9.';
  const advice =
    rules.size === 3
      ? `${digits} To win, look for a fork: one move that makes two lines of two, as only one can be blocked.`
      : 'Click or tap a square, or use the arrow keys and Enter. J goes to where you can play.';
  openDialog('How to play', () => [
    h.div(
      { className: 'prose' },
      boardPicture(sampleOf(rules)),
      h.p(h.strong(describeBoard(rules).rule)),
      h.p(describeBoard(rules).details),
      h.p(advice),
    ),
  ]);
}

export function showAbout(version: string): void {
  const licenses = h.a(
    { href: 'static/licenses.txt', target: '_blank' },
    'Licenses of the packages in it',
  );
  openDialog('About', () => [
    h.div(
      { className: 'prose' },
      h.p(h.strong(`Tic-tac-toe ${version}`)),
      h.p(
        'Built on Lumino, with icons from Lucide. Saved games are kept on the server that this page came from, and everything else in your browser.',
      ),
      h.p(licenses),
    ),
  ]);
}
