/** The scenes of a review. */

import { type GradedMove, isMistake, listBetterMoves, type Report } from '../../engine/report';
import { other, PLAYERS } from '../../engine/rules/board';
import { InARow } from '../../engine/rules/in-a-row';
import { knownResult } from '../../engine/rules/variants';
import { joinSentences } from '../../util/text';
import { ADVICE, describeGrade, REFUTATION, REVIEW } from '../../words/analysis';
import { PLAY } from '../../words/game';
import { describeFacts, describeMerit, explainLesson } from '../../words/lessons';
import type { GameModel } from '../game/game-model';
import { describeMove } from '../game/moments';
import type { Annotation, Scene } from '../game/scene';
import { labelOutcomes, merge, numberForcedLine, withFlag } from './annotations';

export function showProgress(scene: Scene, { moves }: Report): Scene {
  const aside = REVIEW.progress(moves.filter(Boolean).length, moves.length);
  return { ...scene, phase: 'review', playable: [], headline: REVIEW.busy, news: '', aside };
}

/** The board after a mistake, with what was better, and how it loses if that is proven. */
export function showLesson(
  scene: Scene,
  model: GameModel,
  move: GradedMove,
  report: Report,
): Scene {
  const { from, player, square, before, after } = move;
  const better = listBetterMoves(move);
  // The squares of a forced line tell its story, and so only the better ones tell another.
  const others = before.moves.filter((each) =>
    after.result === 'win' ? better.includes(each.square) : each.square !== square,
  );
  const labels = before.isExact ? labelOutcomes(model, player, others, { hasMoved: true }) : {};
  const later = report.positions.slice(from.moves.length + 1).filter((_, at) => at % 2 === 0);
  const isFinal =
    model.outcome.winner === other(player) && later.every((it) => !it || it.chance > 0.5);
  return {
    ...scene,
    mood: 'past',
    active: player,
    // A better square is a what-if for whoever made the mistake.
    playable: [...scene.playable, ...better],
    choose: (at) => (better.includes(at) ? model.branch(at, from) : scene.choose(at)),
    annotations: flagMistake(
      withFlag(merge(labels, numberForcedLine(move)), 'better', better),
      move,
    ),
    headline: REVIEW.cost(from.moves.length + 1, move, isFinal),
    news: joinSentences(
      before.isExact && describeMove(model, move),
      explainLesson(move, model.who),
    ),
  };
}

/** The board after some moves of the refutation. */
export function showRefutation(scene: Scene, model: GameModel, move: GradedMove): Scene {
  const { game } = scene;
  const number = move.from.moves.length + 1;
  const played = game.moves.length - number;
  const last = game.history.at(-1) ?? move;
  const facts = describeMerit(game.after(-1), last.square, model.who);
  const isForced = played === 1 && move.after.result === 'win';
  const isLast = game.moves.length === model.line.moves.length;
  const news = joinSentences(
    describeMove(model, last, PLAY.plays),
    facts ? REFUTATION.point(facts) : isForced && REFUTATION.forced,
    isLast && REFUTATION.conclusion(move, model.who(other(move.player))),
  );
  return {
    ...scene,
    phase: 'refutation',
    active: last.player,
    annotations: flagMistake(numberForcedLine(move, played), move),
    headline: REFUTATION.headline(number, move),
    news: game.status === 'playing' ? news : scene.news,
  };
}

/** A move that is no mistake, or at the end, the game as a whole. */
export function showVerdict(scene: Scene, model: GameModel, report: Report): Scene {
  const { moves, positions } = report;
  if (model.isViewingPast) {
    const move = moves[scene.game.moves.length - 1];
    if (!move) return scene;
    const facts = describeFacts(move.from, move.square, model.who);
    const point = facts && REFUTATION.point(facts);
    return { ...scene, news: joinSentences(scene.news, point, describeGrade(move)) };
  }
  // A local game's news here is an offer of the next level, whose button the review lacks.
  if (moves.some(isMistake)) return model.online ? scene : { ...scene, news: '' };
  const praise = positions.every((each) => each?.result) ? REVIEW.flawless : REVIEW.even;
  return { ...scene, headline: REVIEW.sound, news: explainStart(model, report) || praise };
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

function flagMistake(annotations: Scene['annotations'], move: GradedMove): Scene['annotations'] {
  const flag: Annotation['flag'] = move.grade === 'blunder' ? 'blunder' : 'doubtful';
  return withFlag(annotations, flag, [move.square]);
}
