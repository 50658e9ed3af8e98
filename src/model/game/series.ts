import { type ISignal, Signal } from '@lumino/signaling';
import type { Square } from '../../engine/rules/board';
import { Model } from '../base/model';
import type { GameModel } from './game-model';
import { type Moment, momentsSince, refusalOf, standingOf } from './moments';
import { sceneOf } from './scene';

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
  attempt(square: Square, scene = sceneOf(this.#model)): void {
    if (this.#model.playableSquares.includes(square)) this.#model.play(square);
    else this.#happened.emit(refusalOf(this.#model, scene, square));
  }

  override dispose(): void {
    this.#model.dispose();
    super.dispose();
  }

  #follow(model: T): T {
    let before = standingOf(model);
    model.changed.connect(() => {
      const moments = momentsSince(before, model);
      before = standingOf(model);
      for (const moment of moments) this.#happened.emit(moment);
      this.announce();
    }, this);
    model.continued.connect((_, next) => {
      model.dispose();
      this.#model = this.#follow(next as T); // A game is only ever continued by one of its kind.
      const round = { kind: 'round', model: next, text: '' } as const;
      const undo = momentsSince(before, next).find(({ kind }) => kind === 'undo');
      const moment = next.game.moves.length === 0 ? round : undo;
      if (moment) this.#happened.emit(moment);
      this.announce();
    }, this);
    return model;
  }
}
