import { type ISignal, Signal } from '@lumino/signaling';
import type { Square } from '../../engine/rules/board';
import { Model } from '../base/model';
import type { GameModel } from './game-model';
import { type Moment, momentSince, refusalOf, type Standing } from './moments';

/** The games that follow each other in one tab. It announces the changes of the latest. */
export class Series<T extends GameModel = GameModel> extends Model {
  #model: T;
  readonly #happened = new Signal<this, Moment>(this);

  constructor(first: T) {
    super();
    this.#model = this.#follow(first);
  }

  get model(): T {
    return this.#model;
  }

  /** Comes before `changed`. A game that was only opened has no moment, however it stands. */
  get happened(): ISignal<this, Moment> {
    return this.#happened;
  }

  /** Plays a square, or tells why that cannot be. */
  attempt(square: Square): void {
    if (this.#model.playableSquares.includes(square)) this.#model.play(square);
    else this.#happened.emit(refusalOf(this.#model, square));
  }

  override dispose(): void {
    this.#model.dispose();
    super.dispose();
  }

  #follow(model: T): T {
    let before: Standing = { game: model.game, isOver: model.isOver };
    model.changed.connect(() => {
      const moment = momentSince(before, model);
      before = { game: model.game, isOver: model.isOver };
      if (moment) this.#happened.emit(moment);
      this.announce();
    }, this);
    model.continued.connect((_, next) => {
      model.dispose();
      this.#model = this.#follow(next as T); // A game is only ever continued by one of its kind.
      if (next.game.moves.length === 0)
        this.#happened.emit({ kind: 'round', model: next, text: '' });
      this.announce();
    }, this);
    return model;
  }
}
