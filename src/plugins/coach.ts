import { reportOn } from '../engine/coach/review';
import { waitUntil } from '../model/base/waiting';
import { Coach } from '../model/coach';
import { retryFrom } from '../model/game/setup';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
import { COACH, WORKSPACE } from '../shell/tokens';
import { commandButton, CommandId } from '../widgets/base/commands';
import { type Content, view } from '../widgets/base/view';

const TOGGLE = 'coach:toggle';

/** Hints, labels on the board, and the review of a finished game. */
export const coachPlugin: Plugin<Coach> = {
  id: 'tictactoe:coach',
  autoStart: true,
  requires: [WORKSPACE],
  provides: COACH,
  activate(app, workspace: Workspace) {
    const { commands, settings, shell } = app;
    const coach = new Coach(workspace, settings, (game) => Promise.resolve(game).then(reportOn));

    app.addCommand(TOGGLE, {
      label: 'Coach',
      keys: ['C'],
      menus: { View: 10, Menu: 20 },
      isToggled: () => settings.values.coach,
      execute: () => settings.set({ coach: !settings.values.coach }),
    });
    const toggle = (): Content => {
      const whenOn = workspace.current?.allowsCoach === false ? 'after the game' : 'on';
      const text = `Coach ${settings.values.coach ? whenOn : 'off'}`;
      return [commandButton(commands, TOGGLE, 'quiet-button', { text, repeats: true })];
    };
    shell.statusBar.addWidget(view('coach-toggle', [commands.commandChanged], toggle));

    const add = gameCommands(app, workspace);
    add('coach:hint', {
      label: 'Hint',
      keys: ['H'],
      menus: { Game: 20 },
      button: { rank: 3, isShown: (model) => model.allowsCoach && !model.isOver },
      isEnabled: (model) => model.allowsCoach && model.playableSquares.length > 0,
      execute: (model) => coach.ask(model, 'hint'),
    });
    add('coach:review', {
      label: 'Review',
      keys: ['R'],
      menus: { Game: 21 },
      button: { rank: 5, isShown: (model) => model.isOver },
      isEnabled: (model) => model.isOver && model.game.moves.length > 0,
      execute: async (model) => {
        coach.ask(model, 'review');
        await waitUntil(coach, () => !coach.isAnalyzing(model));
        if (coach.reportFor(model)) shell.reveal('moves');
      },
    });
    add(CommandId.tryAgain, {
      label: 'Try it again',
      execute: (model, { index }) => workspace.start(retryFrom(model.content, Number(index))),
    });
    return coach;
  },
};
