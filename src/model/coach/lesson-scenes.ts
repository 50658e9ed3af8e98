/** The scenes in which a review goes beyond the game: the refutation, and a second try. */

import type { Reason } from '../../engine/engine';
import type { GradedMove, Lesson } from '../../engine/report';
import { other } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import { MARKS, squareLabel, squareName, zoneName } from '../../engine/rules/notation';
import { describeLine } from '../../words/boards';
import type { GameModel } from '../game/game-model';
import { moveSentence, winsPhrase, zonesWon } from '../game/phrases';
import type { Scene } from '../game/scene';
import { withFlag } from './outlooks';

export type Blunder = GradedMove & { readonly lesson: Lesson; readonly index: number };

/** The board after `step` moves of the refutation. */
export function whyScene(model: GameModel, base: Scene, blunder: Blunder, step: number): Scene {
  const { index, square, lesson } = blunder;
  const line = lesson.refutation.slice(0, step);
  const game = line.reduce((before, move) => before.play(move.square), base.game);
  const [last, reason] = [game.history.at(-1) ?? blunder, line.at(-1)?.reason];
  const [won] = game.winningLines;
  const end = won
    ? ` ${describeLine(won, model.rules)}`
    : game.status === 'drawn' && ' It ends in a draw.';
  const point = (reason && POINTS[reason]) ?? zonesWon(game.after(-1), game);
  const moral = step < lesson.refutation.length ? '' : ` ${moralOf(model, blunder)}`;
  const harm =
    lesson.certainty === 'estimate' ? 'looks bad' : lesson.got === 'loss' ? 'loses' : 'only draws';
  return {
    ...base,
    game,
    active: last.player,
    mood: 'past',
    notes: withFlag({}, 'blunder', [square]),
    headline: `Why move ${index + 1} ${harm}`,
    news: `${step === 1 ? sendOf(base.game) : ''}${moveSentence(model, last, last.player === model.you ? 'play' : 'plays')}${end || point + moral}`,
  };
}

/** Where a move has sent the opponent, if it is a game of small boards. */
function sendOf(game: Game): string {
  const [zone, another] = game.openZones;
  if (zone === undefined) return '';
  return another === undefined
    ? `It sends to ${zoneName(zone)}. `
    : 'It gives a free choice of board. ';
}

/** The last word on a line that stops before the game's end. */
function moralOf(model: GameModel, { player, lesson }: Blunder): string {
  const isProven = lesson.certainty !== 'estimate';
  if (lesson.got === 'loss') {
    if (isProven) return `${winsPhrase(model, other(player))} from here.`;
    return `That looks good for ${MARKS[other(player)]}.`;
  }
  if (lesson.got === 'win') return 'The lead looks smaller.';
  return isProven ? 'It is a draw from here.' : 'That looks about even.';
}

const POINTS: Partial<Record<Reason, string>> = {
  blocks: ' That blocks a line.',
  forks: ' A fork: two ways to win.',
  'forces-win': ' The win is forced now.',
};

/** The board before the blunder, with the squares that were tried. */
export function tryScene(
  model: GameModel,
  base: Scene,
  blunder: Blunder,
  tries: readonly number[],
): Scene {
  const { had, better, certainty } = blunder.lesson;
  const game = model.game.after(blunder.index);
  const last = tries.at(-1);
  const [goal, right, harm] =
    certainty !== 'complete'
      ? ['Find the coach’s move', 'is what the coach would play', 'is not the coach’s move']
      : had === 'win'
        ? ['Find the move that wins', 'wins', 'does not win']
        : ['Find the move that draws', 'holds the draw', 'loses'];
  const scene = { ...base, active: blunder.player, mood: 'playing' } as const;
  if (last !== undefined && better.includes(last)) {
    const news = `${squareLabel(last, model.rules)} ${right}.`;
    const notes = withFlag({}, 'right', [last]);
    return { ...scene, game: game.play(last), notes, headline: 'That’s right!', news };
  }
  const wrong =
    last !== undefined &&
    `${certainty === 'complete' ? 'Wrong: ' : ''}${squareName(last, model.rules)} ${harm}. Try another square.`;
  return {
    ...scene,
    game,
    playable: game.legalMoves.filter((square) => !tries.includes(square)),
    notes: withFlag({}, 'wrong', tries),
    headline: goal,
    news: wrong || `You play ${MARKS[blunder.player]}, as at move ${blunder.index + 1}.`,
  };
}
