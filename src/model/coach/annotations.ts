import type { Assessment, RatedMove } from '../../engine/engine';
import { type Fact, isBlock } from '../../engine/facts/fact';
import type { Cure } from '../../engine/facts/lesson';
import type { GradedMove, Turn } from '../../engine/report';
import { other, type Player } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import { MARKS } from '../../engine/rules/notation';
import { isLongerThan } from '../../util/text';
import { OUTLOOK } from '../../words/analysis';
import { HEADLINES } from '../../words/game';
import { fitNames } from '../../words/titles';
import type { GameModel } from '../game/game-model';
import type { Annotation, Highlight, Scene } from '../game/scene';

type Annotations = Scene['annotations'];

/** A square has room for a name this long. A mark stands in for a longer one. */
const LONGEST_NAME = 11;
const MOST_VALUES = 3;
/** A longer line cannot be followed by its numbers, and has to be played. */
const MOST_NUMBERS = 7;
/** Among moves with no better chance than this, the search has no real preference. */
const HOPELESS = 0.05;

/** What the moves on screen are worth: all where that is known exactly, and else the best few. */
export function labelMoves(model: GameModel, { moves, isExact }: Assessment): Annotations {
  const mover = model.shown.turn;
  if (isExact) return labelOutcomes(model, mover, moves);
  const best = moves
    .filter(({ chance }, rank) => chance > (rank === 0 ? 0 : HOPELESS))
    .slice(0, MOST_VALUES);
  const values = best.map((move, rank): [number, Annotation] => {
    const isBest = rank === 0 || (move.result !== null && move.result === best[0]?.result);
    const spoken = OUTLOOK.explainValue(mover, move, isBest);
    return [move.square, { value: { text: OUTLOOK.value(move), spoken, isBest } }];
  });
  return Object.fromEntries(values);
}

/**
 * A label for each move that is known exactly: who wins after it, and how soon. On a board that
 * already shows the mover's choice, the labels say instead that they are the alternatives.
 */
export function labelOutcomes(
  model: GameModel,
  mover: Player,
  moves: readonly RatedMove[],
  { hasMoved = false } = {},
): Annotations {
  const labels = moves.map(({ square, result, plies = 0 }): [number, Annotation] => {
    const player = { win: mover, draw: null, loss: other(mover) }[result ?? 'draw'];
    const winner = player === null ? null : model.who(player);
    const distance = winner ? OUTLOOK.distance(plies) : '';
    const label = {
      player,
      text: winner ? HEADLINES.wins(winner) : OUTLOOK.draw,
      shortText: player === null ? OUTLOOK.draw : nameWinnerBriefly(model, player),
      detail: hasMoved ? OUTLOOK.instead(mover) : distance,
      tooltip: OUTLOOK.explain(mover, winner, distance),
    };
    return [square, { label }];
  });
  return Object.fromEntries(labels);
}

function nameWinnerBriefly(model: GameModel, player: Player): string {
  const who = model.who(player);
  const isLong = isLongerThan(model.content.players[player], LONGEST_NAME);
  if (isLong) return HEADLINES.wins({ ...who, name: MARKS[player] });
  return fitNames(HEADLINES.wins(who), model.content);
}

/** Numbers the line that wins by force after a mistake, but for the moves already `played`. */
export function numberForcedLine({ player, after }: Turn, played = 0): Annotations {
  const line = after.result === 'win' && after.line.length <= MOST_NUMBERS ? after.line : [];
  const steps = line.map((square, at): [number, Annotation] => [
    square,
    { step: { number: at + 1, player: at % 2 ? player : other(player) } },
  ]);
  return Object.fromEntries(steps.slice(played));
}

/** Rows of marks that are talked about. Among nine squares, they are plain without. */
export function highlightLines(
  { rules }: Game,
  lines: Fact['lines'] = [],
  player?: Player,
): Highlight[] {
  return rules.zoneSize === 3 ? [] : lines.map((line) => ({ line, player }));
}

/** What a recommended move makes, or in the opponent's color, what it blocks. */
export function highlightAdvice(
  game: Game,
  { fact, line }: Pick<Cure, 'fact' | 'line'>,
): Highlight[] {
  const opponent = other(game.turn);
  if (line) return highlightLines(game, [line], opponent);
  return highlightLines(game, fact?.lines, fact && isBlock(fact) ? opponent : undefined);
}

export function flagMistake(annotations: Annotations, { grade, square }: GradedMove): Annotations {
  return withFlag(annotations, grade === 'blunder' ? 'blunder' : 'doubtful', [square]);
}

export function withFlag(
  annotations: Annotations,
  flag: Annotation['flag'],
  squares: readonly number[],
): Annotations {
  return merge(annotations, Object.fromEntries(squares.map((at) => [at, { flag }])));
}

/** A square that is in both gets what each has for it. */
export function merge(annotations: Annotations, more: Annotations): Annotations {
  const merged = { ...annotations };
  for (const at of Object.keys(more).map(Number)) merged[at] = { ...merged[at], ...more[at] };
  return merged;
}
