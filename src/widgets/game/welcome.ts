import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { CLASSIC } from '../../engine/rules/variants';
import { boardPicture, sampleOf } from '../base/boards';
import { commandButton, CommandId } from '../base/commands';
import { view } from '../base/view';

/** What fills the dock's place while no game is open. */
export function welcome(commands: CommandRegistry): Widget {
  return view('welcome', [], () => [
    boardPicture(sampleOf(CLASSIC, 4)),
    h.h2('Ready for a game?'),
    h.p('Play a friend, take on the computer, or pick up a saved game.'),
    commandButton(commands, CommandId.newGame, 'button primary', { text: 'Start playing' }),
  ]);
}
