import { h } from '@lumino/virtualdom';
import { type App, button } from '../base/controls';
import { miniBoard } from '../base/graphics';
import { type Content, View } from '../base/view';

/** What fills the dock's place while no game is open. */
export class Welcome extends View {
  constructor(private readonly app: App) {
    super('welcome', []);
  }

  protected override onActivateRequest(): void {
    this.focusOn('button');
  }

  protected render(): Content {
    return [
      miniBoard([0, null, 1, null, 0, null, 1, null, null]),
      h.h2('Ready for a game?'),
      h.p('Play a friend, take on the computer, or pick up a saved game.'),
      button('button primary', 'Start playing', () => this.app.commands.execute('new-game')),
    ];
  }
}
