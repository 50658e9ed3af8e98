import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { commandButton, CommandId } from '../base/commands';
import { miniBoard } from '../base/graphics';
import { view } from '../base/view';

/** What fills the dock's place while no game is open. */
export function welcome(commands: CommandRegistry): Widget {
  return view('welcome', [], () => [
    miniBoard([0, null, 1, null, 0, null, 1, null, null]),
    h.h2('Ready for a game?'),
    h.p('Play a friend, take on the computer, or pick up a saved game.'),
    commandButton(commands, CommandId.newGame, 'button primary', { text: 'Start playing' }),
  ]);
}
