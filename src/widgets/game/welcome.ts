import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { Game } from '../../engine/rules/game';
import { boardPicture } from '../base/boards';
import { commandButton, CommandId } from '../base/commands';
import { view } from '../base/view';

/** What fills the dock's place while no game is open. */
export function welcome(commands: CommandRegistry): Widget {
  return view('welcome', [], () => [
    boardPicture(Game.fromBoard([0, 1, null, null, 0, null, null, null, 1])),
    h.h2('Ready for a game?'),
    h.p('Play a friend, take on the computer, or pick up a saved game.'),
    commandButton(commands, CommandId.newGame, 'button primary', { text: 'Start playing' }),
  ]);
}
