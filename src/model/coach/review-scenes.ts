/** What a review shows where it has no lesson to give. */

import { findLesson } from '../../engine/facts/lessons';
import { type GradedMove, isMistake, type Report } from '../../engine/report';
import { PLAYERS } from '../../engine/rules/board';
import { InARow } from '../../engine/rules/in-a-row';
import { knownResult } from '../../engine/rules/variants';
import { joinSentences } from '../../util/text';
import { ADVICE, describeGrade, REVIEW } from '../../words/analysis';
import { describeHarm } from '../../words/harms';
import { describeFacts } from '../../words/reasons';
import type { GameModel } from '../game/game-model';
import type { Scene } from '../game/scene';

export function showProgress(scene: Scene, { moves }: Report): Scene {
  const aside = REVIEW.progress(moves.filter(Boolean).length, moves.length);
  return { ...scene, phase: 'review', playable: [], headline: REVIEW.busy, news: '', aside };
}

/** A move that is no mistake, or at the end, the game as a whole. */
export function showVerdict(scene: Scene, model: GameModel, report: Report): Scene {
  const { moves, positions } = report;
  if (model.isViewingPast) {
    const move = moves[scene.game.moves.length - 1];
    if (!move) return scene;
    const news = joinSentences(scene.news, describePoint(model, move), describeGrade(move));
    return { ...scene, news };
  }
  // A local game's news here is an offer of the next level, whose button the review lacks.
  if (moves.some(isMistake)) return model.online ? scene : { ...scene, news: '' };
  const praise = positions.every((each) => each?.result) ? REVIEW.flawless : REVIEW.even;
  return { ...scene, headline: REVIEW.sound, news: explainStart(model, report) || praise };
}

/** What a move did. In a game that is lost anyway, a threat that it overlooks is still a lesson. */
function describePoint({ who }: GameModel, move: GradedMove): string {
  const { from, square, before, grade } = move;
  const harm = grade === 'good' && before.result === 'loss' ? findLesson(move).harm : undefined;
  const point =
    harm?.kind === 'reply' ? describeHarm(move, harm, who) : describeFacts(from, square, who);
  return point && REVIEW.point(point);
}

/** For each player's card. */
export function countMistakes({ moves }: Report, isFinal: boolean): string[] {
  return PLAYERS.map((player) => {
    const count = (grade: string): number =>
      moves.filter((move) => move?.player === player && move.grade === grade).length;
    const verdict = ADVICE.mistakes(count('blunder'), count('doubtful'));
    return isFinal ? verdict : ADVICE.soFar(verdict);
  });
}

/** Why a game can be lost without a mistake. */
function explainStart({ game }: GameModel, { positions: [start] }: Report): string {
  const { rules, board, moves, winner, firstPlayer } = game;
  const isFromEmpty = board.filter((cell) => cell !== null).length === moves.length;
  if (!isFromEmpty) return start?.result && start.result !== 'draw' ? REVIEW.decided : '';
  const isKnownWin = rules instanceof InARow && knownResult(rules.size, rules.length) === 'win';
  return isKnownWin && winner === firstPlayer ? REVIEW.firstPlayerWins : '';
}
