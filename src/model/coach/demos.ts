/** A lesson played out on the board: the line after the mistake, or that of the better move. */

import { isBlock } from '../../engine/facts/fact';
import { findLesson } from '../../engine/facts/lessons';
import type { GradedMove } from '../../engine/report';
import { other } from '../../engine/rules/board';
import { playAll } from '../../engine/rules/game';
import { DEMO } from '../../words/analysis';
import { explainCure, nameBetter } from '../../words/lessons';
import { type Step, tellStep } from '../../words/steps';
import type { GameModel, SideLine } from '../game/game-model';
import type { Highlight, Scene } from '../game/scene';
import type { Tab } from '../game/tab';
import {
  flagMistake,
  highlightAdvice,
  highlightLines,
  numberForcedLine,
  withFlag,
} from './annotations';

/** How far a line is shown that is only an estimate, and makes no point sooner. */
const ESTIMATED_MOVES = 5;
/** How long a move stays that only leads to a key moment. On classic, each has to be read. */
const STEP_MS = { passing: 900, classic: 2000 };

/** The side line that shows what a mistake allows. */
export function refute(move: GradedMove): SideLine {
  const { from, square, after } = move;
  const isWhole = after.result === 'win' || after.isExact;
  const plies = isWhole ? Infinity : (findLesson(move).harm.plies ?? ESTIMATED_MOVES);
  const game = playAll(from, [square, ...after.line.slice(0, plies)]);
  return { fork: from.moves.length + 1, game };
}

/** The side line that shows what the better move does. */
export function mend(move: GradedMove): SideLine {
  const { from, before } = move;
  const plies = before.result === 'win' ? Infinity : (findLesson(move).cure.plies ?? 1);
  return { fork: from.moves.length, game: playAll(from, before.line.slice(0, plies)) };
}

/** The board after some moves of either. */
export function showDemo(scene: Scene, { model, replay }: Tab, lesson: GradedMove): Scene {
  const { game } = scene;
  const { line, sideLine, who } = model;
  const { from, before } = lesson;
  const start = line.after(sideLine?.fork ?? 0);
  const isCure = start.turn === lesson.player;
  const played = game.moves.length - from.moves.length - 1;
  const isOpening = isCure && played === 0 && game.status === 'playing';
  const step: Step = isOpening
    ? { text: explainCure(lesson, who), isKey: true }
    : tellStep({ lesson, game, line, start }, who);
  const marks = isCure
    ? withFlag({}, 'right', before.line.slice(0, 1))
    : flagMistake(before.isExact ? numberForcedLine(lesson, played) : {}, lesson);
  return {
    ...scene,
    phase: choosePhase(model, lesson, isCure),
    active: other(game.turn),
    annotations: withFlag(marks, 'wrong', step.isTrap ? game.legalMoves : []),
    highlights: isOpening
      ? highlightAdvice(from, findLesson(lesson).cure)
      : highlightStep(model, step),
    headline: isCure
      ? DEMO.cure(nameBetter(lesson), before)
      : DEMO.harm(from.moves.length + 1, lesson),
    news: (replay.isPlaying ? step.glimpse : undefined) ?? step.text,
    pace: { ms: before.isExact ? STEP_MS.classic : STEP_MS.passing, holds: Boolean(step.isKey) },
  };
}

/** Classic's line is short, and its lesson has shown all that there is to its better moves. */
function choosePhase({ shown, line }: GameModel, { before }: GradedMove, isCure: boolean): string {
  if (before.isExact) return 'shown';
  if (shown.moves.length < line.moves.length) return 'showing';
  return isCure ? 'shown' : 'refuted';
}

/** In ultimate, the line of small boards that it all leads to. Or else, what the last move did. */
function highlightStep({ shown, line }: GameModel, { fact }: Step): Highlight[] {
  const { rules, winner, winningLines } = line;
  if (shown.status !== 'playing') return [];
  if (rules.hasZones && winner !== null) return [{ line: winningLines[0], player: winner }];
  return highlightLines(shown, fact?.lines, fact && isBlock(fact) ? shown.turn : other(shown.turn));
}
