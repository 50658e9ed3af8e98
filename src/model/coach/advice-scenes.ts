/** What the coach adds to a scene in which there is a move to be made. */

import type { Assessment } from '../../engine/engine';
import { findFacts } from '../../engine/facts/facts';
import { type GradedMove, isMistake, type Report } from '../../engine/report';
import { other, PLAYERS } from '../../engine/rules/board';
import { squareLabel } from '../../engine/rules/notation';
import { whereToPlay } from '../../words/boards';
import { ADVICE } from '../../words/analysis';
import { explainHint } from '../../words/hints';
import { explainMistake } from '../../words/lessons';
import type { GameModel } from '../game/game-model';
import type { Scene } from '../game/scene';
import { highlightAdvice, labelMoves, merge, withFlag } from './annotations';

/** The best squares with their values, and each player's chances where those are an estimate. */
export function showValues(scene: Scene, model: GameModel, now: Assessment | undefined): Scene {
  const { game, mood } = scene;
  if (!now || game.status !== 'playing') return scene;
  const labels = mood === 'thinking' ? {} : labelMoves(model, now);
  const chances = PLAYERS.map((it) =>
    ADVICE.chance(it === game.turn ? now.chance : 1 - now.chance),
  );
  const verdicts = scene.verdicts ?? (now.result ? undefined : chances);
  return { ...scene, annotations: merge(scene.annotations, labels), verdicts };
}

/** In a side line, what was wrong with the last move, or else what to play next. */
export function adviseInSideLine(scene: Scene, model: GameModel, report: Report): Scene {
  const { game } = scene;
  const move = report.moves[game.moves.length - 1];
  const now = report.positions[game.moves.length];
  if (!now || game.status !== 'playing') return scene;
  const news = isMistake(move)
    ? describeMistake(model, move)
    : ADVICE.next(model.who(game.turn), explainHint(game, now, model.who));
  return { ...scene, news };
}

/** A word on a mistake that was just made. Against the computer, it outlasts the reply. */
export function warnOfMistake(scene: Scene, model: GameModel, { moves }: Report): Scene {
  const { you, isOver, isViewingPast } = model;
  const { length } = scene.game.moves;
  const recent = moves.slice(Math.max(length - (you === null || isViewingPast ? 1 : 2), 0), length);
  const move = recent.find((each) => each && (isViewingPast || you !== other(each.player)));
  if (!isMistake(move) || (isOver && !isViewingPast)) return scene;
  // Where to play is plain from the board. Any other news is what the player asked for last.
  const isRoutine = isViewingPast || ['', whereToPlay(scene.game)].includes(scene.news);
  return isRoutine ? { ...scene, news: describeMistake(model, move) } : scene;
}

export function showHint(scene: Scene, model: GameModel, found: Assessment | undefined): Scene {
  if (!found) return { ...scene, news: '', aside: ADVICE.thinking };
  const { game } = scene;
  const [square = 0] = found.line;
  return {
    ...scene,
    annotations: withFlag(scene.annotations, 'hint', [square]),
    highlights: findFacts(game, square).flatMap((fact) => highlightAdvice(game, { fact })),
    news: ADVICE.hint(explainHint(game, found, model.who)),
  };
}

function describeMistake(model: GameModel, move: GradedMove): string {
  const name = squareLabel(move.square, move.from.rules);
  return explainMistake(move, model.who, ADVICE.mistake(name, move));
}
