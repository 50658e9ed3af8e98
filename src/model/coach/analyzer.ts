import type { Assessment } from '../../engine/engine';
import { assessEnd } from '../../engine/hindsight';
import { buildReport, DOUBTFUL, findDecidingMove, listSteps } from '../../engine/report';
import type { GradedMove, Report } from '../../engine/report';
import { type Game, gameKey } from '../../engine/rules/game';
import type { AsyncEngine, Budget } from '../async-engine';
import { Model } from '../base/model';

/** Budgets in positions. With no clock, their answers are whole, and are found only once. */
const GLANCE = 10_000;
const CHECK = 80_000;
const STUDY = 250_000;
/** Ultimate is searched this many times as fast, and gets as many times the positions. */
const ULTIMATE_SPEED = 3;
/** Every position of a board that can be solved takes less. */
const PROOF = 1_000_000;

/** How many moves are rated where the choice matters. */
const CHOICES = 3;
/** How many moves may be checked before a review shows the deciding one. */
const MOST_CHECKS = 5;
const MAX_CACHED = 2000;

interface Entry {
  readonly assessment: Assessment;
  /** The budget for which it is the whole answer. */
  readonly covers: Required<Pick<Budget, 'positions' | 'moves'>>;
}

/**
 * Assesses games a position at a time, and remembers the assessments that were used last. It
 * announces each new one. Work that is begun again goes on where it was.
 */
export class Analyzer extends Model {
  readonly #cache = new Map<string, Entry>();

  constructor(private readonly engine: AsyncEngine) {
    super();
  }

  /** What is known of a game without a search. */
  recall(game: Game): Report {
    return buildReport(game, (step) => this.#cache.get(gameKey(step))?.assessment);
  }

  async assess(game: Game, budget: Budget, signal: AbortSignal): Promise<Assessment> {
    signal.throwIfAborted();
    const key = gameKey(game);
    const cached = this.#cache.get(key);
    const end = assessEnd(game);
    if (end) return end;
    const isEnough = cached && covers(cached, budget);
    const entry = isEnough ? cached : await this.#search(game, budget, cached, signal);
    this.#remember(key, entry);
    if (!isEnough) this.announce();
    return entry.assessment;
  }

  /** Rates the best moves of the position on screen, at once and then in depth, and the move to it. */
  async study(game: Game, signal: AbortSignal): Promise<Assessment> {
    await this.assess(game, { positions: GLANCE, moves: CHOICES }, signal);
    await this.assess(game.after(-1), { positions: GLANCE }, signal);
    return this.assess(game, { positions: STUDY, moves: CHOICES }, signal);
  }

  /** Enough for a review to begin: a glance at every position, and a check of the deciding move. */
  async survey(game: Game, signal: AbortSignal): Promise<void> {
    await this.#assessAll(game, GLANCE, signal);
    const checked = new Set<number>();
    while (checked.size < MOST_CHECKS) {
      const open = this.recall(game).moves.filter((move): move is GradedMove => {
        const isExcused = move && checked.has(move.square) && move.square === move.before.line[0];
        return Boolean(move) && !isExcused;
      });
      const move = findDecidingMove(open, game.winner);
      if (!move || checked.has(move.square)) return;
      checked.add(move.square);
      // In ultimate, a closer look overturns a lesson too often to be left for later.
      await this.check(move.from.play(move.square), signal, game.rules.hasZones ? STUDY : CHECK);
    }
  }

  /** Looks closer at every position, and then at each move that seems to have cost something. */
  async refine(game: Game, signal: AbortSignal): Promise<void> {
    await this.#assessAll(game, GLANCE, signal);
    await this.#assessAll(game, CHECK, signal);
    for (const step of listSteps(game).reverse())
      if (isSuspect(this.recall(game).moves[step.moves.length - 1])) await this.check(step, signal);
  }

  /** Compares a game's last move with the best others, each by the position that it leads to. */
  async check(game: Game, signal: AbortSignal, positions = STUDY): Promise<void> {
    const from = game.after(-1);
    const moves = game.rules.isSolved ? from.legalMoves.length : CHOICES;
    await this.assess(game, { positions }, signal);
    await this.assess(from, { positions, moves }, signal);
    for (let tried = 0; tried <= CHOICES; tried++) {
      const move = this.recall(game).moves.at(-1);
      const [rival] = move?.before.moves ?? [];
      if (!isSuspect(move) || !rival || rival.result) return;
      // A second try searches as far, and so will not refute what is recommended.
      await this.assess(from.play(rival.square), { positions: STUDY }, signal);
    }
  }

  /** From the end, as what happened later explains what came before. */
  async #assessAll(game: Game, positions: number, signal: AbortSignal): Promise<void> {
    for (const step of listSteps(game).reverse()) await this.assess(step, { positions }, signal);
  }

  async #search(
    game: Game,
    asked: Budget,
    old: Entry | undefined,
    signal: AbortSignal,
  ): Promise<Entry> {
    // The new answer takes the place of the old, so it must not know less.
    const least = game.rules.isSolved ? PROOF : Math.min(old?.covers.positions ?? 0, STUDY);
    const positions = Math.max(asked.positions, least);
    const moves = Math.max(asked.moves ?? 1, asked.milliseconds ? 1 : (old?.covers.moves ?? 1));
    const speed = game.rules.hasZones && !asked.milliseconds ? ULTIMATE_SPEED : 1;
    const budget = { ...asked, positions: positions * speed, moves };
    const found = await this.engine.assess(game, budget, signal);
    const assessment = old?.assessment.result && !found.result ? old.assessment : found;
    // A search with a clock may have been cut short, so it counts only for as far as it came.
    return {
      assessment,
      covers: { positions: asked.milliseconds ? found.positions : positions, moves },
    };
  }

  #remember(key: string, entry: Entry): void {
    this.#cache.delete(key);
    this.#cache.set(key, entry);
    const [oldest = ''] = this.#cache.keys();
    if (this.#cache.size > MAX_CACHED) this.#cache.delete(oldest);
  }
}

function covers({ assessment, covers }: Entry, { positions, moves = 1 }: Budget): boolean {
  const isDeepEnough = assessment.result !== null || covers.positions >= positions;
  return isDeepEnough && (covers.moves >= moves || !assessment.hasOthers);
}

/** Whether a move is followed by a fall, even if the coach would have made it too. */
export function isSuspect(move: GradedMove | undefined): boolean {
  if (!move) return false;
  const { loss, after, grade } = move;
  return loss >= DOUBTFUL || grade === 'doubtful' || (after.result === 'win' && loss > 0);
}
