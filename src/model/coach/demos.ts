/** A lesson played out on the board: the line after the mistake, or that of the better move. */

import { type Fact, findKind, isDrawback } from '../../engine/facts/fact';
import { findFacts } from '../../engine/facts/facts';
import { findLesson } from '../../engine/facts/lessons';
import { countSafeMoves, isBait, listZoneWins } from '../../engine/facts/zone-facts';
import type { GradedMove } from '../../engine/report';
import { other } from '../../engine/rules/board';
import { type Game, playAll } from '../../engine/rules/game';
import { DEMO } from '../../words/analysis';
import { PLAY } from '../../words/game';
import { compareMoves, explainCure, fitLesson, nameBetter, shortenCast } from '../../words/lessons';
import { describeFacts, explainFact } from '../../words/reasons';
import { squareName } from '../../engine/rules/notation';
import type { GameModel, SideLine } from '../game/game-model';
import type { Scene } from '../game/scene';
import { flagMistake, highlightLines, numberForcedLine, withFlag } from './annotations';

/** How far a line is shown that is only an estimate, and makes no point sooner. */
const ESTIMATED_MOVES = 5;
const READING = { leastMs: 1500, msPerLetter: 45 };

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
  const isCure = model.sideLine?.fork === move.from.moves.length;
  const shown = isCure ? showCure(scene, model, move) : showHarm(scene, model, move);
  return {
    ...shown,
    active: other(scene.game.turn),
    readingMs: Math.max(READING.leastMs, READING.msPerLetter * shown.news.length),
  };
}

function showHarm(scene: Scene, model: GameModel, move: GradedMove): Scene {
  const { isExact } = move.before;
  const number = move.from.moves.length + 1;
  const played = scene.game.moves.length - number;
  return {
    ...showStep(scene, model, move),
    // Classic's lesson has shown all that there is to its better moves.
    phase: isExact ? 'demo' : 'refutation',
    annotations: flagMistake(isExact ? numberForcedLine(move, played) : {}, move),
    headline: DEMO.harm(number, move),
  };
}

function showCure(scene: Scene, model: GameModel, move: GradedMove): Scene {
  const { game } = scene;
  const shown = {
    ...showStep(scene, model, move),
    phase: 'demo',
    annotations: withFlag({}, 'right', move.before.line.slice(0, 1)),
    headline: DEMO.cure(nameBetter(move), move.before),
  };
  if (game.moves.length > move.from.moves.length + 1 || game.status !== 'playing') return shown;
  const highlights = game.rules.hasZones
    ? shown.highlights
    : highlightLines(game, findLesson(move).cure.fact);
  return { ...shown, highlights, news: explainCure(move, model.who) };
}

/** What the last move did, and at the line's end, what that comes to. */
function showStep(scene: Scene, model: GameModel, lesson: GradedMove): Scene {
  const { game } = scene;
  const { line } = model;
  const last = game.history.at(-1);
  if (!last || game.status !== 'playing') return scene;
  const { isExact } = lesson.before;
  const who = isExact ? model.who : shortenCast(model.who);
  const from = game.after(-1);
  const facts = findFacts(from, last.square);
  const isEarly = game.moves.length <= lesson.from.moves.length + 3;

  const move = PLAY.plays(who(last.player), squareName(last.square, game.rules));
  const deeds = describeFacts(from, last.square, who, isExact ? 1 : 2);
  const isForced = isExact && isEarly && line.winner === last.player;
  const point = deeds ? DEMO.point(deeds) : isForced && DEMO.forced;
  const note =
    !isExact &&
    (game.rules.hasZones
      ? explainSend(game, line, facts)
      : explainThreat(game, line, facts, isEarly));
  const isLast = game.moves.length === line.moves.length;
  const end = isLast && (isExact ? DEMO.draw : compareMoves(lesson, who));
  // In ultimate, the aim is all that holds the moves together.
  const aim = line.winningLines.map((each) => ({ line: each, player: line.winner ?? undefined }));
  const threat = findKind(facts, 'forks', 'double-threat', 'four', 'open-three');
  return {
    ...scene,
    highlights: game.rules.hasZones ? aim : highlightLines(game, threat, last.player),
    news: fitLesson([move, point, note, end], [move, point, end], [move, end]),
  };
}

/** Why the last move gave something away, or why the next does not take it. */
function explainSend(game: Game, line: Game, facts: readonly Fact[]): string {
  const tight = findKind(facts, 'tight-send');
  if (tight) return explainFact(tight);
  if (!facts.some(isDrawback)) return '';
  const next = line.moves[game.moves.length];
  const isDeclined = next !== undefined && !listZoneWins(game).includes(next);
  if (isDeclined && findKind(facts, 'risky-send') && isBait(game)) return DEMO.bait;
  return countSafeMoves(game.after(-1)) === 0 ? DEMO.noSafeMove : '';
}

/** Why the last move's threat matters. An open three is explained only at the start. */
function explainThreat(game: Game, line: Game, facts: readonly Fact[], isEarly: boolean): string {
  if (facts.length === 0) return line.winner === game.turn ? DEMO.hopeless : '';
  const explained =
    findKind(facts, 'forks', 'double-threat') ?? (isEarly && findKind(facts, 'open-three'));
  return explained ? explainFact(explained) : '';
}
