import { THEMES } from '../model/settings';
import type { Plugin } from '../shell/app';
import { capitalize } from '../util/text';

/** Light, dark, or as the system has it. src/theme.ts applies the choice before the first paint. */
export const themePlugin: Plugin = {
  id: 'tictactoe:theme',
  autoStart: true,
  activate(app) {
    const { settings } = app;
    settings.changed.connect(
      () => (document.documentElement.dataset.theme = settings.values.theme),
    );
    for (const [index, theme] of THEMES.entries()) {
      app.addCommand(`theme:${theme}`, {
        label: `${capitalize(theme)} theme`,
        menus: { View: 20 + index, Menu: 30 + index },
        isToggled: () => settings.values.theme === theme,
        execute: () => settings.set({ theme }),
      });
    }
  },
};
