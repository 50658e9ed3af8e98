import { Volume2, VolumeX } from 'lucide';
import { other } from '../engine/rules/board';
import type { Commentary } from '../model/commentary';
import type { Moment } from '../model/game/moments';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { SPEECH, WORKSPACE } from '../shell/tokens';
import { type Sound, Speaker } from '../widgets/base/sound';
import { COMMANDS } from '../words/commands';
import { SOUND } from '../words/shell';

/** Quiet sounds for a move, your turn and the end of a game. */
export const soundPlugin: Plugin = {
  id: 'tictactoe:sound',
  autoStart: true,
  requires: [WORKSPACE],
  optional: [SPEECH],
  activate(app, workspace: Workspace, speech: Commentary | null) {
    const { settings, shell } = app;
    const speaker = new Speaker();
    const wake = (): void => {
      if (settings.values.sound) speaker.wake();
    };
    for (const type of ['click', 'keyup']) document.addEventListener(type, wake, shell.lifetime);
    workspace.happened.connect((_, moment) => {
      const sound = pickSound(moment);
      if (sound && settings.values.sound) speaker.play(sound);
    });

    app.addCommand('sound:mute', {
      label: () => COMMANDS['sound:mute'].say(settings.values.sound),
      icon: () => (settings.values.sound ? Volume2 : VolumeX),
      keys: ['M'],
      menus: { View: 13, Menu: 30 },
      execute: () => {
        settings.set({ sound: !settings.values.sound });
        speech?.say(settings.values.sound ? SOUND.on : SOUND.off);
      },
    });
    app.addTool('sound:mute', { rank: 3, isShown: () => !shell.isCompact });
  },
};

function pickSound({ kind, model: { game, you, outcome } }: Moment): Sound | null {
  const { winner } = outcome;
  if (kind === 'end') return winner === null ? 'drawn' : you === other(winner) ? 'lost' : 'won';
  if (kind === 'join') return 'turn';
  if (kind === 'message' || kind === 'offer') return kind;
  if (kind !== 'move') return null;
  return game.turn === you ? 'turn' : game.turn === 0 ? 'o' : 'x';
}
