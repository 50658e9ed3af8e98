import type { Grade, Report } from '../../engine/report';
import { other } from '../../engine/rules/board';
import { explainLesson } from '../../words/lessons';
import { Model } from '../base/model';
import type { GameModel } from '../game/game-model';
import { moveSentence } from '../game/phrases';
import { STEP_MS } from '../game/replay';
import { type Scene, sceneOf } from '../game/scene';
import { type Blunder, tryScene, whyScene } from './lesson-scenes';
import { outlookNotes, withFlag } from './outlooks';

type Mode =
  | { readonly kind: 'look' }
  /** `step` moves of the refutation are on the board. */
  | { readonly kind: 'why'; readonly step: number }
  | { readonly kind: 'try'; readonly tries: readonly number[] };

/** A finished game under the coach's eye. It changes what is shown, and never the game. */
export class Review extends Model {
  #mode: Mode = { kind: 'look' };
  /** The number of moves on screen when the mode began. Any other ends it. */
  #count = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #blunders: Blunder[];

  constructor(
    private readonly model: GameModel,
    private readonly report: Report,
  ) {
    super();
    this.#blunders = report.moves.flatMap((move, index) =>
      move.lesson ? { ...move, lesson: move.lesson, index } : [],
    );
    model.changed.connect(this.#followView, this);
  }

  /** The blunder that is on screen, or the one before, or else the first. */
  get blunder(): Blunder | undefined {
    const count = this.model.shownCount;
    return this.#blunders.findLast(({ index }) => index < count) ?? this.#blunders[0];
  }

  /** Whether the player is looking for the better move, or has found it. */
  get trial(): 'open' | 'solved' | null {
    if (this.#mode.kind !== 'try') return null;
    const { tries } = this.#mode;
    return this.blunder?.lesson.better.some((it) => tries.includes(it)) ? 'solved' : 'open';
  }

  get scene(): Scene {
    const { blunder, model } = this;
    const mode = this.#mode;
    const base = { ...sceneOf(model), aside: '' };
    if (!blunder || blunder.index !== base.game.moves.length - 1) return this.#plainScene(base);
    if (mode.kind === 'why') return whyScene(model, base, blunder, mode.step);
    if (mode.kind === 'try') return tryScene(model, base, blunder, mode.tries);

    const { index, player, square, lesson } = blunder;
    const others = this.report.prospects[index]?.outcomes.filter((it) => it.square !== square);
    const labels = outlookNotes(model, player, others ?? [], { hasMoved: true });
    const notes = withFlag(labels, 'better', lesson.better);
    return {
      ...base,
      active: player,
      mood: 'past',
      notes: withFlag(notes, 'blunder', [square]),
      headline: `Move ${index + 1} ${this.#costOf(blunder)}`,
      news: `${moveSentence(model, blunder)} ${explainLesson(lesson)}`,
    };
  }

  /** Goes to the loser's last blunder, or in a draw to the last of all. */
  showDecisiveMove(): void {
    this.#begin(
      { kind: 'look' },
      this.#blunders.findLast(({ player }) => player !== this.model.winner) ??
        this.#blunders.at(-1),
    );
  }

  showAnswer(): void {
    this.#begin({ kind: 'look' }, this.blunder);
  }

  showWhy(step = 1): void {
    this.#begin({ kind: 'why', step }, this.blunder);
    if (step < (this.blunder?.lesson.refutation.length ?? 0)) {
      this.#timer = setTimeout(() => this.showWhy(step + 1), 1.5 * STEP_MS);
    }
  }

  tryAgain(): void {
    this.#begin({ kind: 'try', tries: [] }, this.blunder);
  }

  /** Takes a square as the answer to a trial. Returns false if there is nothing to answer with it. */
  answer(square: number): boolean {
    if (this.#mode.kind !== 'try' || !this.scene.playable.includes(square)) return false;
    this.#begin({ kind: 'try', tries: [...this.#mode.tries, square] }, this.blunder);
    return true;
  }

  override dispose(): void {
    clearTimeout(this.#timer);
    super.dispose();
  }

  #begin(mode: Mode, blunder: Blunder | undefined): void {
    clearTimeout(this.#timer);
    this.#mode = mode;
    this.#count = blunder ? blunder.index + 1 : this.model.game.moves.length;
    this.model.view(this.#count);
  }

  #followView(): void {
    if (this.model.shownCount === this.#count) return;
    clearTimeout(this.#timer);
    this.#mode = { kind: 'look' };
  }

  #costOf(blunder: Blunder): string {
    if (blunder.grade !== 'blunder') return 'looks costly';
    if (blunder.lesson.certainty === 'estimate') return 'seems a blunder';
    if (blunder.lesson.got === 'draw') return 'let the win slip';
    const isFinal =
      blunder === this.#blunders.at(-1) && this.model.winner === other(blunder.player);
    return isFinal ? 'lost the game' : 'was a blunder';
  }

  #plainScene(base: Scene): Scene {
    const { model, report } = this;
    if (this.#blunders.length === 0 && !model.isViewingPast) {
      const isDecided = report.prospects[0]?.result && report.prospects[0].chance !== 0.5;
      const isProven = report.prospects.every((each) => each.result);
      const praise = isProven
        ? 'No move changed the result. Well played, both!'
        : 'By estimate, no single move gave much away.';
      const news = isDecided ? 'It was decided before the first known move.' : praise;
      return { ...base, headline: 'No blunders', news };
    }
    const move = report.moves[base.game.moves.length - 1];
    if (!move || !model.isViewingPast) return { ...base, news: model.news };
    return { ...base, news: `${base.news} ${VERDICTS[move.grade]}` };
  }
}

const VERDICTS: Record<Grade, string> = {
  best: 'The coach knows no better move.',
  forced: 'That was forced.',
  slower: 'It still wins, but not as soon.',
  weaker: 'It loses a lost game sooner.',
  good: 'The coach sees no harm in that.',
  doubtful: 'By estimate, that gave something away.',
  blunder: 'That was a blunder.',
};
