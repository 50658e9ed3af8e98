import { Bot, Eye, GraduationCap, Lightbulb, Play, Target, X } from 'lucide';
import { other } from '../engine/rules/board';
import type { AsyncEngine } from '../model/async-engine';
import { Analyzer } from '../model/coach/analyzer';
import { allowsCoach, Coach } from '../model/coach/coach';
import type { Commentary } from '../model/commentary';
import { againstPerfect } from '../model/game/setup';
import type { Tab } from '../model/game/tab';
import type { Workspace } from '../model/workspace';
import type { App, Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
import { ENGINE, MOVES, SPEECH, WORKSPACE } from '../shell/tokens';
import { coachSwitch, coachTip } from '../widgets/coach/coach-controls';
import { outlookCard } from '../widgets/coach/outlook-card';
import type { MoveList } from '../widgets/moves/move-list';
import { COACH } from '../words/coach';
import { COMMANDS } from '../words/commands';

type FindCoach = (tab: Tab) => Coach | undefined;

/** Hints, labels on the board, and the review of a finished game. */
export const coachPlugin: Plugin = {
  id: 'tictactoe:coach',
  autoStart: true,
  requires: [WORKSPACE, ENGINE],
  optional: [MOVES, SPEECH],
  activate(
    app,
    workspace: Workspace,
    engine: AsyncEngine,
    moves: MoveList | null,
    speech: Commentary | null,
  ) {
    const { commands, settings } = app;
    const services = { analyzer: new Analyzer(engine), settings, notices: workspace.notices };
    const coaches = new WeakMap<Tab, Coach>();
    workspace.forEachTab((tab) => coaches.set(tab, tab.own(new Coach(tab, services))));

    moves?.extras.push((tab) => {
      const heading = coachSwitch(commands);
      if (!tab) return { heading };
      const { report, review } = coaches.get(tab) ?? {};
      if (!report) return { heading, below: coachTip(tab.model, commands) };
      return { heading, above: outlookCard(tab.model, report, Boolean(review), commands) };
    });

    app.addCommand('coach:toggle', {
      icon: GraduationCap,
      keys: ['C'],
      menus: { View: 10, Menu: 20 },
      isToggled: () => settings.values.coach,
      execute: () => {
        settings.set({ coach: !settings.values.coach });
        speech?.say(settings.values.coach ? COACH.on : COACH.off);
      },
    });
    gameCommands(app, workspace)('coach:hint', {
      icon: Lightbulb,
      keys: ['H'],
      menus: { Game: 30 },
      isEnabled: ({ model }) => allowsCoach(model) && model.playableSquares.length > 0,
      execute: (tab) => coaches.get(tab)?.ask('hint'),
    });
    addReviewCommands(app, workspace, (tab) => coaches.get(tab));
  },
};

function addReviewCommands(app: App, workspace: Workspace, findCoach: FindCoach): void {
  app.addButtons({
    review: ['coach:close-review'],
    lesson: ['coach:close-review', 'coach:show-why', 'coach:try-again'],
    trial: ['coach:close-review', 'coach:show-answer'],
    solved: ['coach:close-review', 'coach:show-why', 'coach:play-out'],
  });
  const add = gameCommands(app, workspace);
  add('coach:review', {
    icon: GraduationCap,
    keys: ['R'],
    menus: { Game: 31 },
    isEnabled: ({ model }) => model.isOver && model.game.moves.length > 0,
    execute: (tab) => {
      if (!app.shell.shows('board')) workspace.activate(tab);
      findCoach(tab)?.ask('review');
    },
  });
  add('coach:close-review', {
    icon: X,
    className: 'terse',
    keys: ['Escape'],
    isEnabled: (tab) => Boolean(findCoach(tab)?.isReviewing),
    execute: (tab) => findCoach(tab)?.closeReview(),
  });
  add('coach:show-why', {
    label: (tab) => COMMANDS['coach:show-why'].say(tab?.scene.phase === 'solved'),
    icon: Play,
    className: 'catches-focus',
    execute: (tab) => findCoach(tab)?.review?.showWhy(),
  });
  add('coach:show-answer', { icon: Eye, execute: (tab) => findCoach(tab)?.review?.showAnswer() });
  add('coach:try-again', {
    icon: Target,
    className: 'primary',
    execute: (tab) => {
      findCoach(tab)?.review?.tryAgain();
      workspace.activate(tab);
    },
  });
  add('coach:play-out', {
    icon: Bot,
    className: 'primary',
    isVisible: ({ scene }) => scene.game.status === 'playing',
    execute: ({ model, scene: { game } }) =>
      workspace.start(againstPerfect(model.content, other(game.turn), game)),
  });
}
