import { h } from '@lumino/virtualdom';
import type { GameModel } from '../../model/game/game-model';
import { type App, button, commandButton } from '../base/controls';
import { classes, type Content, LateView } from '../base/view';

/** The buttons under the board. A conflict takes their place until it is settled. */
export class GameActions extends LateView {
  constructor(
    private readonly model: GameModel,
    private readonly app: App,
  ) {
    super('game-actions', [model]);
  }

  protected render(): Content {
    const { model } = this;
    const { commands, workspace } = this.app;
    const state = model.saveState;
    if (state.kind !== 'conflict') {
      return model.mainActions.map((action) => {
        const className = classes('button', {
          primary: ['play-again', 'rematch', 'next-game'].includes(action),
        });
        return commandButton(commands, action, className, { game: model.id });
      });
    }
    const theirs = state.theirs?.game ? 'Use the server’s version' : 'Close it';
    return [
      h.div(
        { className: 'conflict' },
        h.p({ role: 'alert' }, `This game was ${state.theirs ? 'changed' : 'deleted'} elsewhere.`),
        button('button', theirs, () => workspace.takeTheirs(model)),
        button('button primary', 'Keep mine as a copy', () => workspace.keepMine(model)),
      ),
    ];
  }
}
