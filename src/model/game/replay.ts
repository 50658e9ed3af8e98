import { Model } from '../base/model';
import type { Pace } from './scene';
import type { Series } from './series';

const STEP_MS = 1000;

/** Steps through the moves by itself, until their end, a hold, or any other change of the view. */
export class Replay extends Model {
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The number of moves that it has put on screen. */
  #count = 0;

  /** @param findPace Gives that of the move on screen, if it is not the usual. */
  constructor(
    private readonly series: Series,
    private readonly findPace: () => Pace | undefined,
  ) {
    super();
    series.changed.connect(this.#follow, this);
  }

  get isPlaying(): boolean {
    return this.#timer !== undefined;
  }

  /** It goes on from the move on screen, or from the start if that is the last. */
  start(): void {
    const { model } = this.series;
    this.stop();
    if (this.#isAtEnd) model.view(model.sideLine?.fork ?? 0, model.sideLine);
    this.#count = model.shown.moves.length;
    this.#wait();
    this.announce();
  }

  stop(): void {
    if (!this.isPlaying) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.announce();
  }

  override dispose(): void {
    clearTimeout(this.#timer);
    super.dispose();
  }

  get #isAtEnd(): boolean {
    const { shown, line } = this.series.model;
    return shown.moves.length === line.moves.length;
  }

  #wait(): void {
    this.#timer = setTimeout(() => {
      const { model } = this.series;
      model.view(++this.#count, model.sideLine);
      if (this.findPace()?.holds) this.stop();
      if (this.isPlaying) this.#wait();
    }, this.findPace()?.ms ?? STEP_MS);
  }

  #follow(): void {
    if (this.#isAtEnd || this.series.model.shown.moves.length !== this.#count) this.stop();
  }
}
