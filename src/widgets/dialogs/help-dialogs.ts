import { h } from '@lumino/virtualdom';
import { Game } from '../../engine/rules/game';
import { boardPicture } from '../base/boards';
import { openDialog } from '../base/dialog';

export function showRules(): void {
  const game = [4, 1, 0, 8, 6, 3, 2].reduce((before, square) => before.play(square), Game.start());
  openDialog('How to play', () => [
    h.div(
      { className: 'prose' },
      boardPicture(game),
      h.p(
        'Take turns to mark an empty square. The first to get three in a row, across, down or on a diagonal, wins. A full board with no line is a draw.',
      ),
      h.p(
        'Click or tap a square, or press 1 to 9. To win, look for a fork: one move that makes two lines of two, as only one can be blocked.',
      ),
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
