import { type ISignal, Signal } from '@lumino/signaling';
import { Model } from '../base/model';
import type { GameModel } from './game-model';
import { findMoments, type Moment, captureState } from './moments';

/** Games that follow each other, by Play again or a rematch. It announces the changes of the latest. */
export class Series<T extends GameModel = GameModel> extends Model {
  #model: T;
  readonly #happened = new Signal<Series, Moment>(this);

  constructor(first: T) {
    super();
    this.#model = this.#follow(first);
  }

  get model(): T {
    return this.#model;
  }

  /** Comes before `changed`. A game that was only opened has no moment, however it stands. */
  get happened(): ISignal<Series, Moment> {
    return this.#happened;
  }

  override dispose(): void {
    this.#model.dispose();
    super.dispose();
  }

  protected tell(moment: Moment): void {
    this.#happened.emit(moment);
  }

  #follow(model: T): T {
    let before = captureState(model);
    model.changed.connect(() => {
      const moments = findMoments(before, model);
      before = captureState(model);
      for (const moment of moments) this.tell(moment);
      this.announce();
    }, this);
    model.continued.connect((_, next) => {
      model.dispose();
      this.#model = this.#follow(next as T); // A game is only ever continued by one of its kind.
      const round = { kind: 'round', model: next, text: '' } as const;
      const undo = findMoments(before, next).find(({ kind }) => kind === 'undo');
      const moment = next.game.moves.length === 0 ? round : undo;
      if (moment) this.tell(moment);
      this.announce();
    }, this);
    return model;
  }
}
