import { findLesson } from '../../engine/facts/lessons';
import { reverse } from '../../engine/hindsight';
import type { GradedMove, Turn } from '../../engine/report';
import { other } from '../../engine/rules/board';
import { squareLabel, squareName } from '../../engine/rules/notation';
import { TRIAL } from '../../words/analysis';
import { describeCure } from '../../words/cures';
import { describeHarm } from '../../words/harms';
import { shortenCast } from '../../words/reasons';
import type { GameModel } from '../game/game-model';
import type { Scene } from '../game/scene';
import { highlightLines, withFlag } from './annotations';

/** A second try at a mistake: the tries that were wrong, and the one that was right. */
export interface Trial {
  readonly misses: readonly Turn[];
  readonly solution?: Turn;
}

/** The board before a mistake, or with a try on it. */
export function showTrial(scene: Scene, model: GameModel, lesson: GradedMove, trial: Trial): Scene {
  const { from, player, before } = lesson;
  const { rules } = from;
  const who = shortenCast(model.who);
  const { misses, solution } = trial;
  const square = scene.game.moves[from.moves.length];
  if (square !== undefined && square === solution?.square) {
    const value = reverse(solution.after);
    // The try is set against the mistake, just as the coach's own move is.
    const line = [square, ...solution.after.line];
    const turn = { ...lesson, before: { ...before, ...value, line } };
    const isPlain = before.isExact || scene.game.status === 'won';
    const reason = isPlain ? '' : describeCure(turn, findLesson(turn).cure, who);
    return {
      ...scene,
      phase: 'solved',
      active: player,
      annotations: withFlag({}, 'right', [square]),
      headline: TRIAL.solved,
      news: TRIAL.right(value, squareLabel(square, rules), reason, lesson),
    };
  }
  const missed = misses.map((miss) => miss.square);
  const asking = { ...scene, phase: 'trial', active: player, headline: TRIAL.goal(before) };
  if (square !== undefined)
    return { ...asking, playable: [], news: '', aside: TRIAL.checking(squareName(square, rules)) };
  const playable = scene.playable.filter((each) => !missed.includes(each));
  const last = misses.at(-1);
  const waiting = { ...asking, playable, annotations: withFlag({}, 'wrong', missed) };
  if (!last) return { ...waiting, news: TRIAL.start(player, from.moves.length + 1) };
  const name = squareName(last.square, rules);
  if (before.isExact) return { ...waiting, news: TRIAL.wrong(name, TRIAL.miss(before)) };
  const { harm } = findLesson(last);
  const isCloser =
    last.after.result !== 'win' && (lesson.after.result === 'win' || last.loss < lesson.loss / 2);
  return {
    ...waiting,
    highlights: highlightLines(from, harm.fact?.lines, other(player)),
    news: (isCloser ? TRIAL.closer : TRIAL.wrong)(name, describeHarm(last, harm, who)),
  };
}
