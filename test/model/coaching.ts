/** A coach on a tab, with a quick search, and ways to read its scene. */

import { engineFor } from '../../src/engine/engines';
import { SlicedEngine } from '../../src/model/async-engine';
import { SafeStorage } from '../../src/model/base/storage';
import { Analyzer } from '../../src/model/coach/analyzer';
import { Coach } from '../../src/model/coach/coach';
import { Settings } from '../../src/model/settings';
import { until } from '../support/until';
import { type Harness, withHarness } from './harness';

export let app: Harness;
export let settings: Settings;
export let assess: jest.Mock;

withHarness((harness) => {
  app = harness;
  settings = new Settings(
    new SafeStorage(() => ({ getItem: () => null, setItem() {}, removeItem() {} })),
  );
  const engine = new SlicedEngine(engineFor);
  assess = jest.fn((game, { moves }, signal) =>
    engine.assess(game, { positions: 2000, moves }, signal),
  );
});

export function start(moves: number[], more = {}) {
  app.start(moves, more);
  app.tab.isShown = true;
  const analyzer = new Analyzer({ assess, move: jest.fn() });
  return app.tab.own(new Coach(app.tab, { analyzer, settings, notices: app.workspace.notices }));
}

export async function review(moves: number[], more = {}) {
  const coach = start(moves, more);
  coach.openReview();
  await until(() => expect(coach.review?.isReady).toBe(true));
  return coach.review!;
}

export function read() {
  const { phase, headline, remark, news, aside } = app.tab.scene;
  return [phase, headline, remark || news || aside].join(' | ');
}

export function flags() {
  const flagged = Object.entries(app.tab.scene.annotations).filter(([, each]) => each?.flag);
  return flagged.map(([square, each]) => `${square} ${each?.flag}`);
}

/** The numbered squares in order, each with its player's mark. */
export function steps() {
  return Object.entries(app.tab.scene.annotations)
    .flatMap(([square, each]) => (each?.step ? { square, ...each.step } : []))
    .sort((a, b) => a.number - b.number)
    .map(({ number, player, square }) => `${number}: ${'XO'[player]} ${square}`);
}
