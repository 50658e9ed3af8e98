import { levelName } from '../../words/boards';
import { HEADLINES, PLAY } from '../../words/game';
import type { LocalGame } from './local-game';
import { buildScene, type Scene } from './scene';

/** Adds what only a game at this screen has: the computer, its levels, and saving by hand. */
export function buildLocalScene(model: LocalGame): Scene {
  const scene = buildScene(model);
  if (model.isViewingPast) return scene;
  const { game, level, nextLevel, failure, lastDone } = model;
  const { rules } = game;
  if (failure) return { ...scene, phase: 'stuck', news: PLAY.computerFailed(failure) };
  if (level && nextLevel)
    return { ...scene, news: PLAY.beaten(levelName(level, rules), levelName(nextLevel, rules)) };

  if (model.content.givenMoves && model.isOver) return { ...scene, news: PLAY.noCredit };

  const isDone = lastDone === 'copied' || model.saveState.kind === 'saved';
  const news = lastDone && isDone ? PLAY[lastDone] : scene.news;
  if (model.isThinking) {
    const headline = HEADLINES.thinking(model.who(game.turn).name);
    return { ...scene, mood: 'thinking', headline, news };
  }
  const isBestDraw = game.status === 'drawn' && level === 'perfect' && rules.isSolved;
  return { ...scene, news, aside: isBestDraw ? PLAY.bestDraw : scene.aside };
}
