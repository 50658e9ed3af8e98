import { completeLesson, reportFrom } from '../../engine/coach/estimates';
import { type Report, reportOn } from '../../engine/coach/review';
import type { AnyGame } from '../../engine/rules/any-game';
import { Game } from '../../engine/rules/game';
import { range } from '../../engine/rules/rules';
import { rulesOf } from '../../engine/rules/variants';
import type { Assessment } from '../../engine/search/thinking';
import { questionOn, type Searcher } from '../search/questions';

/** `progress` gets what is known so far. With `isBrief`, only the hint is needed. */
export type Analyzer = (
  game: AnyGame,
  signal: AbortSignal,
  wish: { readonly progress: (report: Report) => void; readonly isBrief: () => boolean },
) => Promise<Report>;

/** The effort for the position at hand, and for each one before it. */
const [LAST_POSITIONS, EARLIER_POSITIONS] = [1_000_000, 250_000];
const MAX_REMEMBERED = 2000;

/** Classic is solved on the spot. Other games are assessed a position at a time. */
export function analyzerWith(search: Searcher): Analyzer {
  const remembered = new Map<string, Assessment>();
  const keyOf = ({ variant, moves }: AnyGame): string => `${variant} ${moves.join()}`;
  const assess = async (
    step: AnyGame,
    effort: number,
    signal: AbortSignal,
  ): Promise<Assessment> => {
    signal.throwIfAborted();
    const key = keyOf(step);
    const found =
      remembered.get(key) ?? ((await search(questionOn(step, effort), signal)) as Assessment);
    remembered.set(key, found);
    return found;
  };

  return async (game, signal, { progress, isBrief }) => {
    if (game instanceof Game) return reportOn(game);
    if (remembered.size > MAX_REMEMBERED) remembered.clear();
    const steps = range(game.moves.length + 1)
      .map((count) => game.after(count))
      .filter(({ status }) => status === 'playing');
    const assessments = steps.map((step) => remembered.get(keyOf(step)));
    for (const step of game.status === 'playing' ? [game, ...steps] : steps) {
      if (assessments[step.moves.length]) continue;
      if (step !== game && isBrief()) break;
      const effort = step === game ? LAST_POSITIONS : EARLIER_POSITIONS;
      assessments[step.moves.length] = await assess(step, effort, signal);
      progress(reportFrom(game, assessments));
    }

    const report = reportFrom(game, assessments);
    if (game.status === 'playing' || !rulesOf(game.variant).isSolved) return report;
    const judge = (step: AnyGame): Promise<Assessment> => assess(step, LAST_POSITIONS, signal);
    const moves = [...report.moves];
    for (const [at, move] of moves.entries()) {
      if (move.lesson?.certainty !== 'proven') continue;
      moves[at] = {
        ...move,
        lesson: await completeLesson(game.after(at), move, move.lesson, judge),
      };
    }
    return { ...report, moves };
  };
}
