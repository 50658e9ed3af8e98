import type { Hint } from '../engine/coach/hint';
import type { Report } from '../engine/coach/review';
import type { Game } from '../engine/rules/game';
import { Model } from './base/model';
import { Task } from './base/task';
import type { GameModel } from './game/game-model';
import type { Settings } from './settings';
import type { Workspace } from './workspace';

type Question = 'hint' | 'review';

/** The analysis of one position of a game, and what the player has asked about it. */
interface Analysis {
  readonly position: string;
  readonly task: Task<Report>;
  readonly questions: Set<Question>;
}

/** Analyzes open games: all of them while the coach is on, and otherwise on request. */
export class Coach extends Model {
  readonly #analyses = new Map<GameModel, Analysis>();

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Settings,
    private readonly analyzer: (game: Game, signal: AbortSignal) => Promise<Report>,
  ) {
    super();
    for (const source of [workspace, settings]) source.changed.connect(this.#followGames, this);
    this.#followGames();
  }

  /** The report, once it has come, while the coach is on or the game is in review. */
  reportFor(model: GameModel): Report | null {
    return this.#answer(model, this.settings.values.coach ? null : 'review');
  }

  hintFor(model: GameModel): Hint | null {
    return model.isViewingPast ? null : (this.#answer(model, 'hint')?.hint ?? null);
  }

  isAnalyzing(model: GameModel): boolean {
    return this.#analyses.get(model)?.task.state.kind === 'running';
  }

  /** The answer is announced when it comes, and lasts until the position changes. */
  ask(model: GameModel, question: Question): void {
    if (this.#analyses.get(model)?.task.state.kind === 'failed') this.#analyses.delete(model);
    this.#analyze(model)?.questions.add(question);
    this.announce();
  }

  #answer(model: GameModel, question: Question | null): Report | null {
    const analysis = this.#analyses.get(model);
    const isAsked = !question || analysis?.questions.has(question);
    return isAsked && analysis?.task.state.kind === 'done' ? analysis.task.state.result : null;
  }

  #analyze(model: GameModel): Analysis | undefined {
    if (model.allowsCoach && !this.#analyses.has(model)) {
      const task = new Task((signal) => this.analyzer(model.game, signal));
      task.changed.connect(this.#onAnswered, this);
      this.#analyses.set(model, { position: model.position, task, questions: new Set() });
    }
    return this.#analyses.get(model);
  }

  #onAnswered({ state }: Task<Report>): void {
    if (state.kind === 'failed') {
      this.workspace.notices.show({ text: `The coach has no answer. ${state.reason}` });
    }
    this.announce();
  }

  /** Cancels each analysis that is out of date or no longer wanted, and starts the missing ones. */
  #followGames(): void {
    const isOn = this.settings.values.coach;
    for (const [model, { position, task, questions }] of this.#analyses) {
      if (!model.isDisposed && position === model.position && (isOn || questions.size)) continue;
      task.dispose();
      this.#analyses.delete(model);
    }
    if (isOn) for (const model of this.workspace.games) this.#analyze(model);
    this.announce();
  }
}
