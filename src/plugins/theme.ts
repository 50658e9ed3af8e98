import { Monitor, Moon, Sun } from 'lucide';
import { THEMES } from '../model/settings';
import type { Plugin } from '../shell/app';
import { COMMANDS } from '../words/commands';

const ICONS = { system: Monitor, light: Sun, dark: Moon };

/** Light, dark, or as the system has it. src/boot.ts applies the choice before the first paint. */
export const themePlugin: Plugin = {
  id: 'tictactoe:theme',
  autoStart: true,
  activate(app) {
    const { settings, shell } = app;
    settings.changed.connect(
      () => (document.documentElement.dataset.theme = settings.values.theme),
    );
    for (const [index, theme] of THEMES.entries()) {
      app.addCommand(`theme:${theme}`, {
        icon: ICONS[theme],
        menus: { View: 20 + index },
        isToggled: () => settings.values.theme === theme,
        execute: () => settings.set({ theme }),
      });
    }

    const prefersDark = matchMedia('(prefers-color-scheme: dark)');
    const isDark = (): boolean =>
      settings.values.theme === 'system' ? prefersDark.matches : settings.values.theme === 'dark';
    prefersDark.addEventListener('change', () => shell.arrange(), shell.lifetime);
    app.addCommand('theme:flip', {
      label: () => COMMANDS['theme:flip'].say(isDark()),
      icon: () => (isDark() ? Sun : Moon),
      menus: { Menu: 31 },
      // Flipping back to what the system has follows the system again.
      execute: () =>
        settings.set({
          theme: isDark() !== prefersDark.matches ? 'system' : isDark() ? 'light' : 'dark',
        }),
    });
    app.addTool('theme:flip', { rank: 4, isShown: () => !shell.isCompact });
  },
};
