import type { Assessment } from '../../engine/engine';
import type { Report } from '../../engine/report';
import { type Game, gameKey } from '../../engine/rules/game';
import { COACH } from '../../words/coach';
import { HINT_BUDGET } from '../async-engine';
import { Model } from '../base/model';
import { Task } from '../base/task';
import type { Scene } from '../game/scene';
import type { Tab } from '../game/tab';
import type { Notices } from '../notices';
import type { Settings } from '../settings';
import { adviseInSideLine, showHint, showValues, warnOfMistake } from './advice-scenes';
import { type Analyzer, isSuspect } from './analyzer';
import { withFlag } from './annotations';
import { Review } from './review';

export interface CoachServices {
  readonly analyzer: Analyzer;
  readonly settings: Settings;
  readonly notices: Notices;
}

/** A hint that was asked for. It lasts for as long as its position is on screen. */
interface Hint {
  readonly position: string;
  /** The scene's own news at that time. Later news takes the hint's line. */
  news?: string;
  answer?: Assessment;
}

/** The coach of one tab. It analyzes on request, and while it is on and the tab is shown. */
export class Coach extends Model {
  #hint: Hint | undefined;
  #review: Review | undefined;
  /** The work under way, and all that it depends on. */
  #work: { readonly plan: string; readonly task: Task<void> } | undefined;
  /** What the analyzer knew of the game and of the side line, until it knows more. */
  #reports = new WeakMap<Game, Report>();

  constructor(
    private readonly tab: Tab,
    private readonly services: CoachServices,
  ) {
    super();
    tab.changed.connect(this.#follow, this);
    services.settings.changed.connect(this.#follow, this);
    services.analyzer.changed.connect(() => this.#work && this.#refresh(), this);
    tab.decorate((scene) => this.#decorate(scene));
    this.#follow();
  }

  /** What is known of the game so far, while the coach is on or the game is in review. */
  get report(): Report | undefined {
    return this.#isWatching
      ? (this.#review?.report ?? this.#recall(this.tab.model.game))
      : undefined;
  }

  /** The same for the position on screen. */
  get assessment(): Assessment | undefined {
    const { shown, sideLine } = this.tab.model;
    const { report } = this;
    return (report && sideLine ? this.#recall(sideLine.game) : report)?.positions[
      shown.moves.length
    ];
  }

  get review(): Review | undefined {
    return this.#review;
  }

  giveHint(): void {
    this.#hint = { position: gameKey(this.tab.model.shown) };
    this.#startAgain();
  }

  openReview(): void {
    const { game } = this.tab.model;
    this.#review?.dispose();
    this.#review = new Review(this.tab, () => this.#recall(game));
    this.#startAgain();
  }

  closeReview(): void {
    this.#endReview();
    this.tab.model.view(Infinity);
  }

  override dispose(): void {
    this.#work?.task.dispose();
    this.#endReview();
    super.dispose();
  }

  get #isOn(): boolean {
    return this.services.settings.values.coach && this.tab.model.allowsAnalysis;
  }

  get #isWatching(): boolean {
    const hasFailed = this.#work?.task.state.kind === 'failed';
    return (this.#isOn || this.#review !== undefined) && !hasFailed;
  }

  /** Whether the position on screen is one to rate the moves of. */
  get #ratesMoves(): boolean {
    return this.#isOn || (this.#review !== undefined && this.tab.model.sideLine !== null);
  }

  #recall(game: Game): Report {
    const report = this.#reports.get(game) ?? this.services.analyzer.recall(game);
    this.#reports.set(game, report);
    return report;
  }

  #refresh(): void {
    this.#reports = new WeakMap();
    this.#review?.correct();
    this.tab.redraw();
  }

  #endReview(): void {
    this.#review?.dispose();
    this.#review = undefined;
  }

  #startAgain(): void {
    this.#work?.task.dispose();
    this.#work = undefined;
    this.tab.forgetTap();
    this.#follow();
  }

  /** Cancels work that is out of date or no longer wanted, and starts what is. */
  #follow(): void {
    const { model, isShown } = this.tab;
    const position = gameKey(model.shown);
    if (this.#hint?.position !== position) this.#hint = undefined;
    if (this.#review?.game !== model.game) this.#endReview();
    const isWanted =
      (this.#isOn && isShown) || this.#hint !== undefined || this.#review !== undefined;
    const facts = [gameKey(model.game), position, this.#ratesMoves, this.#review?.isReady];
    const plan = isWanted ? facts.join() : undefined;
    if (plan === this.#work?.plan) return;
    this.#work?.task.dispose();
    this.#work = plan ? { plan, task: this.#start() } : undefined;
    this.#refresh();
  }

  #start(): Task<void> {
    const task = new Task((signal) => this.#analyze(signal));
    task.changed.connect(({ state }) => {
      if (state.kind === 'done') this.tab.redraw();
      if (state.kind !== 'failed') return;
      this.#hint = undefined;
      this.#endReview();
      this.services.notices.show({ text: COACH.failed(state.reason) });
      this.#refresh();
    });
    return task;
  }

  /** What the player is waiting for comes first, then what is on screen, and then the rest. */
  async #analyze(signal: AbortSignal): Promise<void> {
    const { analyzer } = this.services;
    const { game, shown, line } = this.tab.model;
    const [hint, review] = [this.#hint, this.#review];
    if (review && !review.isReady) {
      await analyzer.survey(game, signal);
      signal.throwIfAborted();
      review.begin();
    }
    const studied = this.#ratesMoves ? await analyzer.study(shown, signal) : undefined;
    if (hint && !hint.answer) {
      hint.answer = studied ?? (await analyzer.assess(shown, HINT_BUDGET, signal));
      this.tab.redraw();
    }
    signal.throwIfAborted();
    if (studied) review?.judgeTry(studied);
    const move = this.#recall(line).moves[shown.moves.length - 1];
    if (this.#isWatching && isSuspect(move)) await analyzer.check(shown, signal);
    if (this.#isWatching) await analyzer.refine(game, signal);
  }

  #decorate(plain: Scene): Scene {
    const { model } = this.tab;
    const scene = this.#advise({ ...plain, grades: this.report?.moves.map((move) => move?.grade) });
    const hint = this.#hint;
    if (!hint) return scene;
    if ((hint.news ??= plain.news) === plain.news) return showHint(scene, model, hint.answer);
    const squares = hint.answer?.line.slice(0, 1) ?? [];
    return { ...scene, annotations: withFlag(scene.annotations, 'hint', squares) };
  }

  #advise(plain: Scene): Scene {
    const { model } = this.tab;
    const { report } = this;
    if (!report) return plain;

    const scene = this.#review?.decorate(plain, this.#work?.task.state.kind === 'done') ?? plain;
    // A lesson, its lines and a second try have the board to themselves.
    if (!this.#ratesMoves || this.#review?.isTeaching) return scene;
    const rated = showValues(scene, model, this.assessment);
    if (model.sideLine) return adviseInSideLine(rated, model, this.#recall(model.line));
    return this.#review ? rated : warnOfMistake(rated, model, report);
  }
}
