/** The scenes in which a review goes beyond the game: the refutation, and a second try. */

import type { Reason } from '../../engine/coach/hint';
import type { Lesson } from '../../engine/coach/lesson';
import type { GradedMove } from '../../engine/coach/review';
import type { Square } from '../../engine/rules/board';
import { MARKS, SQUARE_NAMES, squareLabel } from '../../engine/rules/notation';
import type { GameModel } from '../game/game-model';
import { moveSentence } from '../game/phrases';
import type { Scene } from '../game/scene';
import { withFlag } from './outlooks';

export type Blunder = GradedMove & { readonly lesson: Lesson; readonly index: number };

/** The board after `step` moves of the refutation. */
export function whyScene(model: GameModel, base: Scene, blunder: Blunder, step: number): Scene {
  const { index, square, lesson } = blunder;
  const line = lesson.refutation.slice(0, step);
  const game = line.reduce((before, move) => before.play(move.square), base.game);
  const [last, reason] = [game.history.at(-1) ?? blunder, line.at(-1)?.reason];
  const point = game.status === 'drawn' ? ' It ends in a draw.' : reason && POINTS[reason];
  return {
    ...base,
    game,
    active: last.player,
    mood: 'past',
    notes: withFlag({}, 'blunder', [square]),
    headline: `Why move ${index + 1} ${lesson.got === 'loss' ? 'loses' : 'only draws'}`,
    news: `${moveSentence(model, last, last.player === model.you ? 'play' : 'plays')}${point ?? ''}`,
  };
}

const POINTS: Partial<Record<Reason, string>> = {
  wins: ' Three in a row.',
  blocks: ' That blocks a line.',
  forks: ' A fork: two ways to win.',
  'forces-win': ' The win is forced now.',
};

/** The board before the blunder, with the squares that were tried. */
export function tryScene(
  model: GameModel,
  base: Scene,
  blunder: Blunder,
  tries: readonly Square[],
): Scene {
  const { had, better } = blunder.lesson;
  const game = model.game.after(blunder.index);
  const [last, verb] = [tries.at(-1), had === 'win' ? 'wins' : 'draws'];
  const scene = { ...base, active: blunder.player, mood: 'playing' } as const;
  if (last !== undefined && better.includes(last)) {
    const news = `${squareLabel(last)} ${had === 'win' ? 'wins' : 'holds the draw'}.`;
    const notes = withFlag({}, 'right', [last]);
    return { ...scene, game: game.play(last), notes, headline: 'That’s right!', news };
  }
  const wrong =
    last !== undefined &&
    `Wrong: ${SQUARE_NAMES[last]} ${had === 'win' ? 'does not win' : 'loses'}. Try another square.`;
  return {
    ...scene,
    game,
    playable: game.legalMoves.filter((square) => !tries.includes(square)),
    notes: withFlag({}, 'wrong', tries),
    headline: `Find the move that ${verb}`,
    news: wrong || `You play ${MARKS[blunder.player]}, as at move ${blunder.index + 1}.`,
  };
}
