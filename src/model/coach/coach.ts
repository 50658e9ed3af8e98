import type { Hint } from '../../engine/engine';
import type { Report } from '../../engine/report';
import { other } from '../../engine/rules/board';
import { squareLabel } from '../../engine/rules/notation';
import { explainHint, explainLesson } from '../../words/lessons';
import { Model } from '../base/model';
import { Task } from '../base/task';
import type { GameModel } from '../game/game-model';
import { type Scene, sceneOf } from '../game/scene';
import type { Settings } from '../settings';
import type { Workspace } from '../workspace';
import type { Analyzer, Scope } from './analyzer';
import { outlookNotes, withFlag } from './outlooks';
import { Review } from './review';

const NO_ANSWER = 'The coach has no answer. ';

type Question = 'hint' | 'review';

/** The analysis of one position of a game, and what the player has asked about it. */
interface Analysis {
  readonly position: string;
  readonly scope: Scope;
  readonly task: Task<Report>;
  readonly questions: Set<Question>;
  /** The task's answer, or until that comes, what still holds of the one before. */
  report: Report | undefined;
  review?: Review;
}

/** Analyzes open games: all of them while the coach is on, and otherwise on request. */
export class Coach extends Model {
  readonly #analyses = new Map<GameModel, Analysis>();

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Settings,
    private readonly analyzer: Analyzer,
  ) {
    super();
    for (const source of [workspace, settings]) source.changed.connect(this.#followGames, this);
    this.#followGames();
  }

  /** What is known of a game so far, while the coach is on or the game is in review. */
  reportFor(model: GameModel): Report | null {
    const { questions, report = null } = this.#analyses.get(model) ?? {};
    return this.settings.values.coach || questions?.has('review') ? report : null;
  }

  /** Whether a review has been asked for, even if it is not ready. */
  isReviewing(model: GameModel): boolean {
    const { questions, task } = this.#analyses.get(model) ?? {};
    return Boolean(questions?.has('review')) && task?.state.kind !== 'failed';
  }

  reviewOf(model: GameModel): Review | undefined {
    return this.#analyses.get(model)?.review;
  }

  /** A game's scene, with what the coach has to add. */
  sceneOf(model: GameModel): Scene {
    const review = this.reviewOf(model);
    if (review) return review.scene;
    const scene = sceneOf(model);
    const { game, mood } = scene;
    const asked = this.#analyses.get(model);
    const isBusy = asked?.task.state.kind === 'running';
    if (isBusy && asked.questions.has('review')) {
      const aside = `Move ${asked.report?.moves.length ?? 0} of ${model.game.moves.length}`;
      return { ...scene, headline: 'Reviewing…', news: '', aside };
    }
    const [hint, report] = [this.hintFor(model), this.reportFor(model)];
    const outcomes = report?.prospects[game.moves.length]?.outcomes ?? [];
    const labels = mood === 'thinking' ? {} : outlookNotes(model, game.turn, outcomes);
    // Against the computer, a word on the player's own move outlasts the reply.
    const recent = model.you === null ? 1 : 2;
    const move = report?.moves
      .slice(Math.max(game.moves.length - recent, 0), game.moves.length)
      .find(({ player }) => model.you !== other(player));
    const blunder =
      move?.lesson &&
      !model.isOver &&
      `${squareLabel(move.square, model.rules)} ${move.lesson.certainty === 'estimate' ? 'looks like' : 'was'} a blunder. ${explainLesson(move.lesson)}`;
    const advice = mood === 'lost' && game.moves.length > 0 && 'Review shows where it turned.';
    return {
      ...scene,
      aside: isBusy && asked.questions.has('hint') ? 'The coach is thinking…' : scene.aside,
      notes: withFlag({ ...scene.notes, ...labels }, 'hint', hint ? [hint.square] : []),
      news:
        [hint && `Hint: ${explainHint(hint, model.rules)}`, scene.news, blunder, advice].find(
          Boolean,
        ) || '',
    };
  }

  hintFor(model: GameModel): Hint | null {
    const { questions, report } = this.#analyses.get(model) ?? {};
    return questions?.has('hint') && !model.isViewingPast ? (report?.latest?.hint ?? null) : null;
  }

  /** The answer is announced when it comes, and lasts until the position changes. */
  ask(model: GameModel, question: Question): void {
    const old = this.#analyses.get(model);
    if (old?.task.state.kind === 'failed' || old?.scope === 'position') {
      old.task.dispose();
      this.#analyses.delete(model);
    }
    this.#analyses.get(model)?.questions.add(question);
    this.#analyze(model, [question]);
    this.#beginReview(model);
    this.announce();
  }

  closeReview(model: GameModel): void {
    const analysis = this.#analyses.get(model);
    analysis?.review?.dispose();
    analysis?.questions.delete('review');
    delete analysis?.review;
    model.view(Infinity);
  }

  #beginReview(model: GameModel): void {
    const analysis = this.#analyses.get(model);
    if (analysis?.task.state.kind !== 'done' || !analysis.questions.has('review')) return;
    analysis.review ??= new Review(model, analysis.task.state.result);
    analysis.review.showDecisiveMove();
  }

  #analyze(model: GameModel, asked: Question[] = []): void {
    if (!model.allowsCoach || this.#analyses.has(model)) return;
    const questions = new Set(asked);
    const { game, position } = model;
    const progress = (): void => {
      analysis.report = this.analyzer.recall(game);
      this.announce();
    };
    const scope = this.settings.values.coach || questions.has('review') ? 'game' : 'position';
    const task = new Task((signal) => this.analyzer.analyze(game, scope, signal, progress));
    const report = this.analyzer.recall(game);
    const analysis: Analysis = { position, scope, task, questions, report };
    task.changed.connect(({ state }) => {
      if (state.kind === 'done') analysis.report = state.result;
      if (state.kind === 'failed') this.workspace.notices.show({ text: NO_ANSWER + state.reason });
      this.#beginReview(model);
      this.announce();
    });
    this.#analyses.set(model, analysis);
  }

  /** Cancels each analysis that is out of date or no longer wanted, and starts the missing ones. */
  #followGames(): void {
    const isOn = this.settings.values.coach;
    for (const [model, { position, task, questions, scope, review }] of this.#analyses) {
      // An analysis for a hint stops early, and is not enough once the coach is on.
      const isShort = scope === 'position';
      if (!model.isDisposed && position === model.position && (isOn ? !isShort : questions.size))
        continue;
      task.dispose();
      review?.dispose();
      this.#analyses.delete(model);
    }
    if (isOn) for (const model of this.workspace.games) this.#analyze(model);
    this.announce();
  }
}
