/** A report on a game beyond classic, from an assessment of each of its positions. */

import type { AnyGame, AnyMove } from '../rules/any-game';
import { other } from '../rules/board';
import { MARKS, squareLabel } from '../rules/notation';
import { range } from '../rules/rules';
import { rulesOf } from '../rules/variants';
import type { Result } from '../search/solver';
import type { Assessment } from '../search/thinking';
import { type Hint, hintOf, type Reason } from './hint';
import type { Lesson } from './lesson';
import type { Grade, GradedMove, Report } from './review';

/** How much of the point a move has to give away to be doubtful, and to be a blunder. */
const [DOUBTFUL, BLUNDER] = [0.12, 0.25];
/** From this chance on, a player is taken to be winning. */
const WINNING = 0.65;
/** How far a line is shown that is only an estimate. */
const SHOWN_MOVES = 5;
const MOST_NAMED = 4;
const EITHER = new Intl.ListFormat('en', { type: 'disjunction' });

/** `assessments` are by the number of moves made. The report goes as far as they have no gap. */
export function reportFrom(
  game: AnyGame,
  assessments: readonly (Assessment | undefined)[],
): Report {
  const steps = range(game.moves.length + 1).map((count) => game.after(count));
  const judged = steps.map((step, count) => assessments[count] ?? judgeEnd(step));
  const standings = steps.map(({ board, turn }, count) => {
    const found = judged[count];
    return (
      found && {
        board,
        chance: turn === 0 ? found.chance : 1 - found.chance,
        isProven: found.result !== null,
        outcomes: [],
      }
    );
  });
  const gap = standings.indexOf(undefined);
  const positions = standings
    .slice(0, gap < 0 ? undefined : gap)
    .filter((each) => each !== undefined);
  const turns = game.history.slice(0, Math.max(positions.length - 1, 0)).flatMap((move, at) => {
    const [step, before, after] = [steps[at], assessments[at], judged[at + 1]];
    return step && before && after
      ? {
          step,
          move,
          before,
          after,
          loss: move.square === before.square ? 0 : before.chance - (1 - after.chance),
        }
      : [];
  });
  // A game that was lost by degrees still has a move that cost the most.
  const [worst] = turns
    .filter(({ move }) => gap < 0 && game.winner === other(move.player))
    .sort((a, b) => b.loss - a.loss);
  const moves = turns.map((turn): GradedMove => {
    const hasLesson = turn.loss >= BLUNDER || (turn === worst && turn.loss > 0);
    return { ...turn.move, grade: gradeOf(turn), lesson: hasLesson ? lessonFrom(turn) : null };
  });
  const last = assessments[game.moves.length];
  return { positions, latest: standings.at(-1), moves, hint: last ? hintFrom(game, last) : null };
}

interface Turn {
  readonly step: AnyGame;
  readonly move: AnyMove;
  readonly before: Assessment;
  readonly after: Judgment;
  /** The share of the point that the move gave away. */
  readonly loss: number;
}

export function hintFrom(game: AnyGame, assessment: Assessment): Hint {
  return hintOf(assessment.square, reasonOf(game, assessment), rulesOf(game.variant));
}

type Judgment = Pick<Assessment, 'chance' | 'result' | 'line'>;

function judgeEnd({ status }: AnyGame): Judgment | undefined {
  if (status === 'playing') return undefined;
  return status === 'won'
    ? { chance: 0, result: 'loss', line: [] }
    : { chance: 0.5, result: 'draw', line: [] };
}

function reasonOf(game: AnyGame, { square, result }: Assessment): Reason {
  if (game.play(square).status === 'won') return 'wins';
  return result
    ? ({ win: 'forces-win', draw: 'holds-draw', loss: 'loses' } as const)[result]
    : 'estimate';
}

function gradeOf({ step, move, before, loss }: Turn): Grade {
  if (step.legalMoves.length === 1) return 'forced';
  if (move.square === before.square || step.play(move.square).status === 'won') return 'best';
  return loss >= BLUNDER ? 'blunder' : loss >= DOUBTFUL ? 'doubtful' : 'good';
}

function lessonFrom({ step, before, after }: Turn): Lesson {
  const rules = rulesOf(step.variant);
  const [had, got] = [resultAt(before.chance), resultAt(1 - after.chance)];
  const percent = (chance: number): string => `${Math.round(100 * chance)}%`;
  const better = squareLabel(before.square, rules);
  const harm =
    after.result === 'win'
      ? `It lets ${MARKS[other(step.turn)]} force a win.`
      : before.result === 'win'
        ? 'There was a forced win.'
        : `${MARKS[step.turn]}’s chances fell from about ${percent(before.chance)} to ${percent(1 - after.chance)}.`;
  const cure = before.result
    ? `${better} would have ${had === 'win' ? 'won' : 'held the draw'}.`
    : `${better} looked better.`;
  return {
    had,
    got,
    better: [before.square],
    certainty: before.result && after.result ? 'proven' : 'estimate',
    why: `${harm} ${cure}`,
    refutation: after.line
      .slice(0, after.result ? undefined : SHOWN_MOVES)
      .map((square) => hintOf(square, 'estimate', rules)),
  };
}

/** Where every position can be solved: all the moves that would have done, and a loss to its end. */
export async function completeLesson(
  step: AnyGame,
  { square: played }: AnyMove,
  lesson: Lesson,
  assess: (game: AnyGame) => Promise<Assessment>,
): Promise<Lesson> {
  const better: number[] = [];
  for (const square of step.legalMoves) {
    const next = step.play(square);
    const { result, chance } = judgeEnd(next) ?? (await assess(next));
    if (!result) return lesson;
    if (chance === (lesson.had === 'win' ? 0 : 0.5)) better.push(square);
  }
  const rules = rulesOf(step.variant);
  const names = better.map((square) => squareLabel(square, rules));
  const any = names.length > MOST_NAMED ? 'Many squares' : EITHER.format(names);
  const why = lesson.why.replace(squareLabel(lesson.better[0] ?? 0, rules), any);
  if (lesson.got !== 'loss') return { ...lesson, better, why, certainty: 'complete' };

  let game = step.play(played);
  while (game.status === 'playing') game = game.play((await assess(game)).square);
  const refutation = game.moves
    .slice(step.moves.length + 1)
    .map((square) => hintOf(square, 'estimate', rules));
  return { ...lesson, better, why, refutation, certainty: 'complete' };
}

function resultAt(chance: number): Result {
  return chance >= WINNING ? 'win' : chance <= 1 - WINNING ? 'loss' : 'draw';
}
