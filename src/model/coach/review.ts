import type { Assessment } from '../../engine/engine';
import { reverse } from '../../engine/hindsight';
import { findDecidingMove, isMistake, listBetterMoves, mends } from '../../engine/report';
import type { GradedMove, Report, Turn } from '../../engine/report';
import type { Game } from '../../engine/rules/game';
import { REVIEW } from '../../words/analysis';
import { nameBetter } from '../../words/lessons';
import { Model } from '../base/model';
import type { SideLine } from '../game/game-model';
import { allowBranching, type Scene } from '../game/scene';
import type { Tab } from '../game/tab';
import { mend, refute, showDemo } from './demos';
import { showLesson } from './lesson-scene';
import { countMistakes, showProgress, showVerdict } from './review-scenes';
import { showTrial, type Trial } from './trial-scene';

/** A finished game under the coach's eye. It changes what is shown, and never the game. */
export class Review extends Model {
  readonly game: Game;
  #isReady = false;
  /** The move that is being read. What the coach says of it stays until the player steps away. */
  #held: GradedMove | undefined;
  /** The last lesson whose better move turned out to lose. */
  #retracted: GradedMove | undefined;
  /** What the side line was begun for, if the review began it. */
  #demo: SideLine | undefined;
  #trial: Trial | undefined;

  /** @param recall Gives the latest report on the game. */
  constructor(
    private readonly tab: Tab,
    private readonly recall: () => Report,
  ) {
    super();
    this.game = tab.model.game;
    tab.changed.connect(this.#followView, this);
  }

  /** Whether enough is known to show the deciding move. */
  get isReady(): boolean {
    return this.#isReady;
  }

  get report(): Report {
    const { moves, positions } = this.recall();
    const held = this.#held;
    if (!held) return { moves, positions };
    const index = held.from.moves.length;
    return {
      moves: moves.with(index, held),
      positions: positions.toSpliced(index, 2, held.before, held.after),
    };
  }

  /** Whether the board shows a lesson, one of its lines, or a second try at it. */
  get isTeaching(): boolean {
    const { sideLine, shown } = this.tab.model;
    if (!sideLine) return !this.#isReady || isMistake(this.#held);
    const beyond = shown.moves.length - (this.#held?.from.moves.length ?? NaN);
    return this.#demo ? beyond > 0 : this.#trial !== undefined && [0, 1].includes(beyond);
  }

  /** @param isFinal Whether the coach has stopped refining its grades. */
  decorate(plain: Scene, isFinal: boolean): Scene {
    const { model } = this.tab;
    const { report } = this;
    if (!this.#isReady) return showProgress(plain, report);
    if (model.sideLine) return this.#decorateSideLine(plain, model.sideLine);
    const scene = {
      ...allowBranching(plain, model),
      phase: this.#mistakes.length > 0 ? 'between-lessons' : 'review',
      aside: '',
      verdicts: countMistakes(report, isFinal),
    };
    const [held, retracted] = [this.#held, this.#retracted];
    if (isMistake(held)) return showLesson(scene, model, held, report, () => this.showBetter());
    return retracted && retracted.square === model.shown.moves.at(-1)
      ? { ...scene, news: REVIEW.retracted(nameBetter(retracted)) }
      : showVerdict(scene, model, report);
  }

  /** Goes to the move that decided the game. */
  begin(): void {
    this.#isReady = true;
    this.#show(this.#decidingMove);
  }

  /** A lesson gives way only to a proof that its better move loses too. */
  correct(): void {
    const held = this.#held;
    if (!isMistake(held) || this.tab.model.sideLine) return;
    const latest = this.recall().moves[held.from.moves.length];
    const better = latest?.before.moves.find(({ square }) => square === held.before.line[0]);
    if (latest?.before.result !== 'loss' && better?.result !== 'loss') return;
    this.#retracted = held;
    this.#held = latest;
  }

  showAnswer(): void {
    this.#show(this.#lesson);
  }

  showWhy(): void {
    this.#play(refute);
  }

  showBetter(): void {
    this.#play(mend);
  }

  /** Plays either line on to its next key moment. If it is under way already, it skips there. */
  goOn(): void {
    const { model, replay } = this.tab;
    const skips = replay.isPlaying;
    do model.step(1);
    while (skips && this.#isPassing);
    if (this.#isPassing) replay.start();
  }

  /** Begins a side line before the mistake, whose first move is the player's try. */
  tryAgain(): void {
    const lesson = this.#returnToLesson();
    if (!lesson) return;
    this.#trial = { misses: [] };
    this.#awaitTry(lesson);
  }

  /** Takes the assessment of the position on screen. A try that is wrong is taken back. */
  judgeTry(after: Assessment): void {
    const { shown, sideLine } = this.tab.model;
    const [lesson, trial] = [this.#held, this.#trial];
    const square = shown.moves.at(-1) ?? 0;
    if (!lesson || !trial || shown.moves.length !== (sideLine?.fork ?? NaN) + 1) return;
    const attempt: Turn = {
      ...lesson,
      square,
      after,
      loss: lesson.before.chance - (1 - after.chance),
    };
    const wasNamed = listBetterMoves(lesson).includes(square);
    if (wasNamed && after.result === 'win') {
      // The coach's own answer has turned out to lose, so the lesson has to change.
      this.#retracted = lesson;
      this.#show(this.recall().moves[lesson.from.moves.length]);
    } else if (wasNamed || (square !== lesson.square && mends(lesson, reverse(after)))) {
      this.#trial = { ...trial, solution: attempt };
      this.tab.redraw();
    } else {
      this.#trial = { misses: [...trial.misses, attempt] };
      this.#awaitTry(lesson);
    }
  }

  /** Whether the move on screen only leads to another. */
  get #isPassing(): boolean {
    const { model, scene } = this.tab;
    return !scene.pace?.holds && model.shown.moves.length < model.line.moves.length;
  }

  get #mistakes(): GradedMove[] {
    return this.report.moves.filter(isMistake);
  }

  /** A winner's mistake is shown only if the loser made none. */
  get #decidingMove(): GradedMove | undefined {
    const mistakes = this.#mistakes;
    const { winner } = this.tab.model.outcome;
    return findDecidingMove(mistakes, winner) ?? findDecidingMove(mistakes, null);
  }

  /** The mistake that is being read, or else the deciding one. */
  get #lesson(): GradedMove | undefined {
    return isMistake(this.#held) ? this.#held : this.#decidingMove;
  }

  #decorateSideLine(plain: Scene, { fork }: SideLine): Scene {
    const { model } = this.tab;
    const held = this.#held;
    const scene = { ...plain, returnsTo: held ? held.from.moves.length + 1 : fork };
    if (!held || !this.isTeaching) return scene;
    return this.#trial
      ? showTrial(scene, model, held, this.#trial)
      : showDemo(scene, this.tab, held);
  }

  #show(move: GradedMove | undefined): void {
    this.#held = move;
    this.tab.model.view(move ? move.from.moves.length + 1 : Infinity);
  }

  /** It gives nothing if the lesson has been corrected meanwhile, which the player has to see. */
  #returnToLesson(): GradedMove | undefined {
    const lesson = this.#lesson;
    this.#show(lesson);
    return lesson === this.#held ? lesson : undefined;
  }

  /** Plays a lesson's line as a side line, so the player can step through it, and differ from it. */
  #play(findLine: (lesson: GradedMove) => SideLine): void {
    const lesson = this.#returnToLesson();
    if (!lesson) return;
    const line = (this.#demo = findLine(lesson));
    this.tab.model.view(line.fork + 1, line);
    if (this.#isPassing) this.tab.replay.start();
  }

  #awaitTry({ from }: GradedMove): void {
    this.tab.model.view(Infinity, { fork: from.moves.length, game: from });
  }

  #followView(): void {
    const { shown, sideLine } = this.tab.model;
    const index = this.#held?.from.moves.length;
    if (sideLine !== this.#demo) this.#demo = undefined;
    if (sideLine?.fork !== index) this.#trial = undefined;
    if (this.#isReady && !sideLine && shown.moves.length - 1 !== index)
      this.#held = this.recall().moves[shown.moves.length - 1];
  }
}
