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
import { flagMistake, highlightLines, numberForcedLine, withFlag } from './annotations';

/** How far a line is shown that is only an estimate, and makes no point sooner. */
const ESTIMATED_MOVES = 5;
/** How long a move stays that has to be read, and one that only leads there. */
const PACE = { leastMs: 1500, msPerLetter: 45, passingMs: 800 };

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
export function showDemo(scene: Scene, model: GameModel, move: GradedMove): Scene {
  const { game } = scene;
  const { from, before } = move;
  const isCure = model.sideLine?.fork === from.moves.length;
  const played = game.moves.length - from.moves.length - 1;
  const step: Step =
    isCure && played === 0 && game.status === 'playing'
      ? { text: explainCure(move, model.who), fact: findLesson(move).cure.fact, isKey: true }
      : tellStep(game, model.line, move, model.who);
  const readingMs = Math.max(PACE.leastMs, PACE.msPerLetter * step.text.length);
  return {
    ...scene,
    // Classic's lesson has shown all that there is to its better moves.
    phase: isCure || before.isExact ? 'demo' : 'refutation',
    active: other(game.turn),
    annotations: isCure
      ? withFlag({}, 'right', before.line.slice(0, 1))
      : flagMistake(before.isExact ? numberForcedLine(move, played) : {}, move),
    highlights: game.status === 'playing' ? highlightStep(model, step) : [],
    headline: isCure ? DEMO.cure(nameBetter(move), before) : DEMO.harm(from.moves.length + 1, move),
    news: step.text,
    readingMs: step.isKey ? readingMs : PACE.passingMs,
  };
}

/** In ultimate, the line of small boards that it all leads to. Or else, what the last move did. */
function highlightStep({ shown, line }: GameModel, { fact }: Step): Highlight[] {
  const { rules, winner, winningLines } = line;
  if (rules.hasZones && winner !== null)
    return winningLines.map((each) => ({ line: each, player: winner }));
  return highlightLines(shown, fact, fact && isBlock(fact) ? shown.turn : other(shown.turn));
}
