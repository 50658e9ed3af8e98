import { overlaps } from '../../engine/facts/fact';
import { findSend, namesReply } from '../../engine/facts/lesson';
import { findLesson } from '../../engine/facts/lessons';
import { type GradedMove, isMistake, listShownMoves, type Report } from '../../engine/report';
import { other } from '../../engine/rules/board';
import { joinSentences } from '../../util/text';
import { REVIEW } from '../../words/analysis';
import { explainLesson, LONGEST_LESSON } from '../../words/lessons';
import { shortenCast } from '../../words/reasons';
import type { GameModel } from '../game/game-model';
import { describeMove } from '../game/moments';
import type { Scene } from '../game/scene';
import {
  flagMistake,
  highlightAdvice,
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
  showBetter: () => void,
): Scene {
  const { from, player, before } = move;
  const better = listShownMoves(move);
  const { annotations, ...told } = before.isExact
    ? tellOutcomes(model, move)
    : tellReasons(model, move);
  return {
    ...scene,
    ...told,
    phase: 'lesson',
    mood: 'past',
    active: player,
    playable: [...scene.playable, ...better],
    choose(square) {
      if (!better.includes(square)) scene.choose(square);
      else if (square === before.line[0] && !before.isExact) showBetter();
      // Any other better square is a what-if for whoever made the mistake.
      else model.branch(square, from);
    },
    annotations: flagMistake(withFlag(annotations, 'better', better), move),
    headline: REVIEW.cost(from.moves.length + 1, move, isFinal(model, move, report)),
  };
}

/** Whether a mistake's player lost, and had no chance after it. */
function isFinal({ outcome }: GameModel, { from, player }: GradedMove, report: Report): boolean {
  const next = from.moves.length + 1;
  const later = report.positions.slice(next).filter((_, at) => at % 2 === 0);
  const losesAgain = report.moves
    .slice(next)
    .some((move) => isMistake(move) && move.player === player && move.after.result === 'win');
  return (
    outcome.winner === other(player) && !losesAgain && later.every((it) => !it || it.chance > 0.5)
  );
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
  const threats = highlightLines(from, harm.fact?.lines, other(player));
  // A block lies on the threat that it is against.
  const cures = highlightAdvice(from, cure).filter(
    ({ line = [] }) => !harm.fact || !overlaps(harm.fact, line),
  );
  const highlights = [...threats, ...cures, { zone: findSend(cure) }];
  const news = explainLesson(move, model.who);

  // Numbers need room on the board, and in the words.
  const numbers = numberForcedLine(move);
  const numbered = joinSentences(news, REVIEW.numbers(shortenCast(model.who)(other(player))));
  const hasRoom = cures.length === 0 && listShownMoves(move).length === 1;
  if (Object.keys(numbers).length > 1 && hasRoom && numbered.length <= LONGEST_LESSON)
    return { news: numbered, annotations: numbers, highlights };
  const reply = namesReply(harm) ? after.line.slice(0, 1) : [];
  return { news, annotations: withFlag({}, 'threat', reply), highlights };
}
