import { type AnyGame, playAll, startGame } from '../../engine/rules/any-game';
import { Game } from '../../engine/rules/game';
import { chooseMove, type Level } from '../../engine/search/levels';
import { type Random, seededRandom } from '../../engine/search/random';
import { moveAt } from '../../engine/search/strengths';
import { type Assessment, think } from '../../engine/search/thinking';
import { inSlices, timed } from '../../util/slices';
import { type Answer, type Question, questionOn } from './questions';

/** No search takes longer, however slow the machine. */
const THINKING_MS = 1400;
const ANALYSIS_POSITIONS = 1_000_000;

/**
 * Searches in slices, so that the thread stays free for other work, and for a cancellation. An
 * assessment repeats itself, unless the clock cuts it short.
 */
export function answerQuestion(
  { variant, firstPlayer, moves, asks }: Question,
  signal?: AbortSignal,
  random: Random = Math.random,
): Promise<Answer> {
  const game = playAll(startGame(variant, firstPlayer), moves);
  const { isOver, slice } = timed(THINKING_MS, {});
  const steps =
    typeof asks === 'number'
      ? think(game, { positions: asks, isOver, slice }, seededRandom(1))
      : moveAt(asks, game, random, { isOver, slice });
  return inSlices<Answer>(steps, signal);
}

/** The computer's move on any board, found in this thread. */
export async function computerMove(
  level: Level,
  game: AnyGame,
  random: Random,
  signal?: AbortSignal,
): Promise<number> {
  return game instanceof Game
    ? chooseMove(level, game, random)
    : Number(await answerQuestion(questionOn(game, level), signal, random));
}

/** An assessment that is found in this thread. */
export async function assess(game: AnyGame, signal?: AbortSignal): Promise<Assessment> {
  return (await answerQuestion(questionOn(game, ANALYSIS_POSITIONS), signal)) as Assessment;
}
