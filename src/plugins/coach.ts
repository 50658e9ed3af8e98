import { Bot, Eye, GraduationCap, Lightbulb, Play, Target, X } from 'lucide';
import type { AsyncEngine } from '../model/async-engine';
import type { Coach } from '../model/coach/coach';
import type { Commentary } from '../model/commentary';
import { playOnFrom } from '../model/game/setup';
import type { Scene } from '../model/game/scene';
import type { Tab } from '../model/game/tab';
import type { Workspace } from '../model/workspace';
import type { App, Plugin } from '../shell/app';
import type { GameDock } from '../shell/dock';
import { gameCommands } from '../shell/game-commands';
import { DOCK, ENGINE, SPEECH, WORKSPACE } from '../shell/tokens';
import { coachSwitch } from '../widgets/coach/coach-controls';
import { COACH } from '../words/coach';
import { COMMANDS } from '../words/commands';

type FindCoach = (tab: Tab) => Coach | undefined;

/** Hints, labels on the board, and the review of a finished game. */
export const coachPlugin: Plugin = {
  id: 'tictactoe:coach',
  autoStart: true,
  requires: [WORKSPACE, DOCK, ENGINE],
  optional: [SPEECH],
  activate(
    app,
    workspace: Workspace,
    dock: GameDock,
    engine: AsyncEngine,
    speech: Commentary | null,
  ) {
    const { commands, settings } = app;
    const { notices } = workspace;
    const coaches = new WeakMap<Tab, Coach>();
    const load = app.defer(async () => {
      const { addCoach, Analyzer } = await import('../widgets/coach/coached-panel');
      const services = { analyzer: new Analyzer(engine), settings, notices };
      dock.forEachPanel((panel) => coaches.set(panel.tab, addCoach(panel, services, commands)));
    });
    const wake = (): Promise<void> =>
      load().catch(() => notices.show({ text: COACH.failed(COACH.notLoaded) }));
    if (settings.values.coach) void wake();
    dock.forEachPanel(({ tab, card }) => {
      card.header.insertWidget(1, coachSwitch(tab, settings, commands));
      tab.decorate(suggestReview);
    });

    app.addCommand('coach:toggle', {
      icon: GraduationCap,
      keys: ['C'],
      menus: { View: 10, More: 20 },
      isToggled: () => settings.values.coach,
      execute: () => {
        settings.set({ coach: !settings.values.coach });
        void wake();
        const model = workspace.current?.model;
        if (settings.values.coach && model && !model.allowsAnalysis)
          notices.show({ text: COACH.waits });
        else speech?.say(settings.values.coach ? COACH.on : COACH.off);
      },
    });
    const add = gameCommands(app, workspace);
    add('coach:hint', {
      icon: Lightbulb,
      keys: ['H'],
      menus: { Game: 30, More: 12 },
      isEnabled: (tab) =>
        tab.model.allowsAnalysis &&
        tab.scene.playable.length > 0 &&
        !coaches.get(tab)?.review?.isTeaching,
      execute: (tab) => wake().then(() => coaches.get(tab)?.giveHint()),
    });
    add('coach:review', {
      icon: GraduationCap,
      keys: ['R'],
      menus: { Game: 31 },
      isEnabled: ({ model }) => model.isOver && model.game.moves.length > 0,
      execute: async (tab) => {
        if (!app.shell.shows('board')) workspace.activate(tab);
        dock.findPanel(tab)?.card.select('moves');
        await wake();
        coaches.get(tab)?.openReview();
      },
    });
    addReviewCommands(app, workspace, (tab) => coaches.get(tab));
  },
};

function suggestReview(scene: Scene): Scene {
  const isLost = scene.mood === 'lost' && scene.game.moves.length > 0;
  return isLost && !scene.news ? { ...scene, news: COACH.afterLoss } : scene;
}

function addReviewCommands(app: App, workspace: Workspace, findCoach: FindCoach): void {
  app.addButtons({
    review: ['coach:close-review'],
    'between-lessons': ['coach:show-deciding', 'coach:close-review'],
    lesson: ['coach:show-why', 'coach:try-again', 'coach:close-review'],
    showing: ['moves:leave-line', 'coach:go-on', 'coach:close-review'],
    refuted: ['moves:leave-line', 'coach:show-better', 'coach:close-review'],
    shown: ['moves:leave-line', 'coach:try-again', 'coach:close-review'],
    trial: ['coach:show-answer', 'coach:close-review'],
    solved: ['coach:show-why', 'coach:play-out', 'coach:close-review'],
  });
  const add = gameCommands(app, workspace);
  add('coach:close-review', {
    icon: X,
    className: (tab) => (tab?.scene.phase === 'review' ? '' : 'minor'),
    isEnabled: (tab) => Boolean(findCoach(tab)?.review),
    execute: (tab) => findCoach(tab)?.closeReview(),
  });
  add('coach:show-why', {
    label: (tab) => COMMANDS['coach:show-why'].say(tab?.scene.phase === 'solved'),
    icon: Play,
    className: 'catches-focus',
    execute: (tab) => findCoach(tab)?.review?.showWhy(),
  });
  add('coach:go-on', {
    icon: Play,
    className: 'primary catches-focus repeats',
    execute: (tab) => findCoach(tab)?.review?.goOn(),
  });
  add('coach:show-better', {
    icon: Lightbulb,
    className: 'primary catches-focus',
    execute: (tab) => findCoach(tab)?.review?.showBetter(),
  });
  add('coach:show-deciding', {
    icon: Target,
    className: 'primary',
    execute: (tab) => findCoach(tab)?.review?.showAnswer(),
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
      workspace.start(playOnFrom(model.content, game, { level: 'perfect', side: game.turn })),
  });
}
