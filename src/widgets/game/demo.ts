import { DisposableDelegate } from '@lumino/disposable';
import type { Game } from '../../engine/rules/game';
import type { Rules } from '../../engine/rules/rules';
import { Model } from '../../model/base/model';
import { playSample } from '../base/boards';

const STEP_MS = 620;

/** A few moves that play themselves once, to show the rule. With reduced motion they are all there. */
export class Demo extends Model {
  #count = matchMedia('(prefers-reduced-motion: reduce)').matches ? Infinity : 0;

  constructor(readonly rules: Rules) {
    super();
    const timer = setInterval(() => {
      if (++this.#count >= rules.sample.length) clearInterval(timer);
      this.announce();
    }, STEP_MS);
    this.own(new DisposableDelegate(() => clearInterval(timer)));
  }

  get game(): Game {
    return playSample(this.rules, this.#count);
  }
}
