import { type ISignal, Signal } from '@lumino/signaling';
import { squareName } from '../../engine/rules/notation';
import { Model } from '../base/model';
import type { GameModel } from './game-model';
import { type Moment, momentsSince, refusalOf, standingOf } from './moments';
import { sceneOf } from './scene';

/** The games that follow each other in one tab. It announces the changes of the latest. */
export class Series<T extends GameModel = GameModel> extends Model {
  #model: T;
  #pointer:
    { readonly position: string; readonly remark: string; readonly aimed?: number } | undefined;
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

  /** A first tap on a small square aims at it. */
  get aimed(): number | undefined {
    return this.#pointer?.position === this.#model.position ? this.#pointer.aimed : undefined;
  }

  /** What there is to say about the player's last tap, until the position changes. */
  get remark(): string {
    return this.#pointer?.position === this.#model.position ? this.#pointer.remark : '';
  }

  aim(square: number): void {
    this.#point(`Tap again to play ${squareName(square, this.#model.rules)}.`, square);
  }

  /** Plays a square, or tells why that cannot be. */
  attempt(square: number, scene = sceneOf(this.#model)): void {
    const model = this.#model;
    this.#pointer = undefined;
    if (model.playableSquares.includes(square)) {
      model.play(square);
      return;
    }
    const refusal = refusalOf(model, scene, square);
    this.#happened.emit(refusal);
    // That a square is taken is plain to see.
    this.#point(scene.playable.length > 0 && scene.game.board[square] === null ? refusal.text : '');
  }

  /** Asks for the focus to go to where the next move can be made. */
  jump(): void {
    this.#happened.emit({ kind: 'jump', model: this.#model, text: '' });
  }

  override dispose(): void {
    this.#model.dispose();
    super.dispose();
  }

  #point(remark: string, aimed?: number): void {
    this.#pointer = { position: this.#model.position, remark, aimed };
    this.announce();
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
