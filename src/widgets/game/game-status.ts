import { h } from '@lumino/virtualdom';
import { SQUARE_NAMES } from '../../engine/rules/notation';
import type { GameModel } from '../../model/game/game-model';
import { headlineOf } from '../../model/game/phrases';
import { button, playerName } from '../base/controls';
import { classes, type Content, LateView } from '../base/view';

/** The turn or the result, one line of detail, and each move for screen readers. */
export class GameStatus extends LateView {
  constructor(private readonly model: GameModel) {
    super('game-status', [model]);
  }

  protected render(): Content {
    const className = classes('headline phrase', { 'is-thinking': this.model.isThinking });
    return [
      h.p(
        { className: 'visually-hidden', 'aria-live': 'polite', 'aria-atomic': 'true' },
        this.#lastMove(),
      ),
      h.p({ className, role: 'status' }, this.#headline()),
      h.p({ className: 'detail', 'aria-live': 'polite' }, this.#detail()),
    ];
  }

  #headline(): h.Child {
    const [name, rest] = headlineOf(this.model);
    return [name ? playerName(name) : null, rest];
  }

  #detail(): h.Child {
    const { model } = this;
    if (!model.isViewingPast) return model.note;
    const count = model.shown.moves.length;
    return [
      count === 0 ? 'Viewing the start. ' : `Viewing move ${count} of ${model.game.moves.length}. `,
      button('link-button', 'Back to the game', () => model.view(Infinity)),
    ];
  }

  #lastMove(): string {
    const { history } = this.model.game;
    const last = history.at(-1);
    if (!last) return '';
    return `Move ${history.length}: ${this.model.nameOf(last.player)} played ${SQUARE_NAMES[last.square]}.`;
  }
}
