import { Model } from '../base/model';
import type { GameModel } from './game-model';

/** The games that follow each other in one tab. It announces the changes of the latest. */
export class Series<T extends GameModel = GameModel> extends Model {
  #model: T;

  constructor(first: T) {
    super();
    this.#model = this.#follow(first);
  }

  get model(): T {
    return this.#model;
  }

  override dispose(): void {
    this.#model.dispose();
    super.dispose();
  }

  #follow(model: T): T {
    model.changed.connect(this.announce, this);
    model.continued.connect((_, next) => {
      model.dispose();
      this.#model = this.#follow(next as T); // A game is only ever continued by one of its kind.
      this.announce();
    }, this);
    return model;
  }
}
