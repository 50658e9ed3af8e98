import { DisposableDelegate } from '@lumino/disposable';
import { Game } from '../../engine/rules/game';
import { Model } from '../../model/base/model';

const MOVES = [4, 1, 0, 8, 6, 3, 2];
const STEP_MS = 620;

/** A short game that plays itself once, to show the rule. With reduced motion it is over already. */
export class Demo extends Model {
  #game = Game.start();

  constructor() {
    super();
    const timer = setInterval(() => this.#step(), STEP_MS);
    this.own(new DisposableDelegate(() => clearInterval(timer)));
    if (matchMedia('(prefers-reduced-motion: reduce)').matches)
      while (!this.isDisposed) this.#step();
  }

  get game(): Game {
    return this.#game;
  }

  #step(): void {
    this.#game = this.#game.play(MOVES[this.#game.moves.length] ?? 0);
    this.announce();
    if (this.#game.status !== 'playing') this.dispose();
  }
}
