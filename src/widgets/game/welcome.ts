import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { CLASSIC } from '../../engine/rules/variants';
import { TABLE } from '../../words/game';
import { boardPicture, playSample } from '../base/boards';
import { commandButton } from '../base/commands';
import { view } from '../base/view';

/** What fills the dock's place while no game is open. */
export function welcome(commands: CommandRegistry): Widget {
  return view('welcome', [], () => [
    boardPicture(playSample(CLASSIC, 4)),
    h.h2(TABLE.welcome),
    h.p(TABLE.invitation),
    commandButton(commands, 'play:new-game', 'button primary', { text: TABLE.start }),
  ]);
}
