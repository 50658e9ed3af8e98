import { Bot, Eye, GraduationCap, Lightbulb, Play, Target, X } from 'lucide';
import { other } from '../engine/rules/board';
import type { AsyncEngine } from '../model/async-engine';
import { Analyzer } from '../model/coach/analyzer';
import { Coach } from '../model/coach/coach';
import type { Review } from '../model/coach/review';
import type { GameModel } from '../model/game/game-model';
import { againstPerfect } from '../model/game/setup';
import type { Workspace } from '../model/workspace';
import type { App, Plugin } from '../shell/app';
import { type GameCommand, gameCommands } from '../shell/game-commands';
import { COACH, ENGINE, WORKSPACE } from '../shell/tokens';
import { CommandId } from '../widgets/base/commands';

/** Hints, labels on the board, and the review of a finished game. */
export const coachPlugin: Plugin<Coach> = {
  id: 'tictactoe:coach',
  autoStart: true,
  requires: [WORKSPACE, ENGINE],
  provides: COACH,
  activate(app, workspace: Workspace, engine: AsyncEngine) {
    const { commands, settings } = app;
    const coach = new Coach(workspace, settings, new Analyzer(engine));
    coach.changed.connect(() => commands.notifyCommandChanged());

    app.addCommand(CommandId.toggleCoach, {
      label: 'Coach',
      icon: GraduationCap,
      keywords: 'analysis evaluation labels',
      keys: ['C'],
      menus: { View: 10, Menu: 20 },
      isToggled: () => settings.values.coach,
      execute: () => settings.set({ coach: !settings.values.coach }),
    });

    const add = gameCommands(app, workspace);
    add('coach:hint', {
      label: 'Hint',
      icon: Lightbulb,
      keywords: 'help suggest best move',
      keys: ['H'],
      menus: { Game: 30 },
      button: { rank: 3, isShown: (model) => model.allowsCoach && !model.isOver },
      isEnabled: (model) => model.allowsCoach && model.playableSquares.length > 0,
      execute: (model) => coach.ask(model, 'hint'),
    });
    add(CommandId.review, {
      label: 'Review',
      icon: GraduationCap,
      keywords: 'analyze mistakes blunders',
      keys: ['R'],
      menus: { Game: 31 },
      button: { rank: 5, isShown: (model) => model.isOver },
      isEnabled: (model) => model.isOver && model.game.moves.length > 0,
      execute: (model) => {
        if (!app.shell.shows('board')) workspace.activate(model);
        coach.ask(model, 'review');
      },
    });
    const isReviewing = (model: GameModel): boolean => coach.isReviewing(model);
    add('coach:close-review', {
      label: 'Close review',
      icon: X,
      keys: ['Escape'],
      button: { rank: -1, layer: 2, className: 'terse', isShown: isReviewing },
      isEnabled: isReviewing,
      execute: (model) => coach.closeReview(model),
    });
    addReviewButtons(app, workspace, coach);
    return coach;
  },
};

/** A button under the board that is there while `when` holds for the game's review. */
interface ReviewButton extends Pick<GameCommand, 'label' | 'icon'> {
  readonly className?: string;
  readonly when: (review: Review) => unknown;
  readonly run: (review: Review, model: GameModel) => void;
}

function addReviewButtons(app: App, workspace: Workspace, coach: Coach): void {
  const buttons: Record<string, ReviewButton> = {
    'show-why': {
      label: (model) =>
        model && coach.reviewOf(model)?.trial === 'solved' ? 'See the mistake' : 'Show why',
      icon: Play,
      className: 'catches-focus',
      when: ({ blunder, trial }) => blunder && trial !== 'open',
      run: (review) => review.showWhy(),
    },
    'show-answer': {
      label: 'Show the answer',
      icon: Eye,
      when: ({ trial }) => trial === 'open',
      run: (review) => review.showAnswer(),
    },
    'try-again': {
      label: 'Try it again',
      icon: Target,
      className: 'primary',
      when: ({ blunder, trial }) => blunder && !trial,
      run: (review, model) => {
        review.tryAgain();
        workspace.activate(model);
      },
    },
    'play-out': {
      label: 'Play it out',
      icon: Bot,
      className: 'primary',
      when: ({ trial, scene }) => trial === 'solved' && scene.game.status === 'playing',
      run: ({ scene: { game } }, { content }) =>
        workspace.start(againstPerfect(content, other(game.turn), game)),
    },
  };
  const add = gameCommands(app, workspace);
  for (const [rank, [id, { className, when, run, ...face }]] of Object.entries(buttons).entries()) {
    const isShown = (model: GameModel): boolean => {
      const review = coach.reviewOf(model);
      return Boolean(review && when(review));
    };
    const execute = (model: GameModel): void => {
      const review = coach.reviewOf(model);
      if (review) run(review, model);
    };
    add(`coach:${id}`, {
      ...face,
      execute,
      isEnabled: isShown,
      button: { rank, layer: 2, className, isShown },
    });
  }
}
