import { findSend, listLines, namesReply } from '../../engine/facts/lesson';
import { findLesson } from '../../engine/facts/lessons';
import { type GradedMove, listShownMoves, type Report } from '../../engine/report';
import { other } from '../../engine/rules/board';
import { joinSentences } from '../../util/text';
import { REVIEW } from '../../words/analysis';
import { explainLesson, fitLesson } from '../../words/lessons';
import { shortenCast } from '../../words/reasons';
import type { GameModel } from '../game/game-model';
import { describeMove } from '../game/moments';
import type { Scene } from '../game/scene';
import {
  flagMistake,
  highlightLines,
  labelOutcomes,
  merge,
  numberForcedLine,
  withFlag,
} from './annotations';

/** A lesson's words, and whatever they name on the board. */
type Telling = Pick<Scene, 'news' | 'annotations' | 'highlights'>;

/** The board after a mistake, with what it allowed and what was better. */
export function showLesson(
  scene: Scene,
  model: GameModel,
  move: GradedMove,
  report: Report,
): Scene {
  const { from, player, before } = move;
  const better = listShownMoves(move);
  const { annotations, ...told } = before.isExact
    ? tellOutcomes(model, move)
    : tellReasons(model, move);
  const later = report.positions.slice(from.moves.length + 1).filter((_, at) => at % 2 === 0);
  const isFinal =
    model.outcome.winner === other(player) && later.every((it) => !it || it.chance > 0.5);
  return {
    ...scene,
    ...told,
    phase: 'lesson',
    mood: 'past',
    active: player,
    playable: [...scene.playable, ...better],
    annotations: flagMistake(withFlag(annotations, 'better', better), move),
    headline: REVIEW.cost(from.moves.length + 1, move, isFinal),
  };
}

function tellOutcomes(model: GameModel, move: GradedMove): Telling {
  const { player, square, before, after } = move;
  const better = listShownMoves(move);
  // The squares of a forced line tell its story, and so only the better ones tell another.
  const others = before.moves.filter((each) =>
    after.result === 'win' ? better.includes(each.square) : each.square !== square,
  );
  const labels = labelOutcomes(model, player, others, { hasMoved: true });
  return {
    news: joinSentences(describeMove(model, move), explainLesson(move, model.who)),
    annotations: merge(labels, numberForcedLine(move)),
  };
}

function tellReasons(model: GameModel, move: GradedMove): Telling {
  const { from, player, after } = move;
  const { harm, cure } = findLesson(move);
  const words = explainLesson(move, model.who);
  const numbers = numberForcedLine(move);
  const news = fitLesson(
    [
      words,
      Object.keys(numbers).length > 1 && REVIEW.numbers(shortenCast(model.who)(other(player))),
    ],
    [words],
  );
  const reply = namesReply(harm) ? after.line.slice(0, 1) : [];
  const threats = highlightLines(from, harm.fact?.lines, other(player));
  // A block lies on the threat that it is against.
  const cures = highlightLines(from, listLines(cure)).filter(({ line = [] }) =>
    threats.every((threat) => line.filter((at) => threat.line?.includes(at)).length < 2),
  );
  return {
    news,
    // Numbers that there is no room to explain would only puzzle.
    annotations: news === words ? withFlag({}, 'threat', reply) : numbers,
    highlights: [...threats, ...cures, { zone: findSend(cure) }],
  };
}
