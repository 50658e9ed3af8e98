import { h } from '@lumino/virtualdom';
import { Panel } from '@lumino/widgets';
import { MAX_NAME } from '../../api/names';
import type { Filter } from '../../api/store';
import { printable } from '../../util/text';
import { type App, commandButton, valueOf } from '../base/controls';
import { type Content, View } from '../base/view';
import { SavedGamesList } from './saved-games-list';

const TYPING_PAUSE_MS = 200;

const STATUS_NAMES = {
  '': 'All',
  playing: 'Playing',
  waiting: 'Waiting',
  won: 'Won',
  drawn: 'Drawn',
  unplayable: 'Unplayable',
};

/** "New game", and under it the saved games with their search. */
export class Sidebar extends Panel {
  constructor(app: App) {
    super();
    this.addClass('sidebar');
    const saved = new Panel();
    saved.addClass('saved-games');
    saved.node.setAttribute('role', 'region');
    saved.node.setAttribute('aria-label', 'Saved games');
    saved.addWidget(new SavedGamesFilter(app));
    saved.addWidget(new SavedGamesList(app));
    this.addWidget(new NewGameButton(app));
    this.addWidget(saved);
  }

  protected override onActivateRequest(): void {
    // Not the search field, which would bring up a phone's keyboard.
    const row = this.node.querySelector<HTMLElement>('.open[tabindex="0"]');
    (row ?? this.node.querySelector('button'))?.focus();
  }
}

class NewGameButton extends View {
  constructor(private readonly app: App) {
    super('sidebar-top', []);
  }

  protected render(): Content {
    return [commandButton(this.app.commands, 'new-game', 'button primary')];
  }
}

class SavedGamesFilter extends View {
  #typing: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly app: App) {
    super('saved-games-filter', [app.workspace.savedGames]);
  }

  protected render(): Content {
    const { savedGames } = this.app.workspace;
    const search = (event: Event): void => {
      const player = printable(valueOf(event)).trim();
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => void savedGames.setFilter({ player }), TYPING_PAUSE_MS);
    };
    const filter = (event: Event): void => {
      void savedGames.setFilter({ status: (valueOf(event) || undefined) as Filter['status'] });
    };
    const heading = h.h2('Saved games');
    // With nothing saved there is nothing to search. Once used, the controls stay.
    if (!savedGames.games?.length && Object.keys(savedGames.filter).length === 0) return [heading];
    return [
      heading,
      h.input({
        type: 'search',
        placeholder: 'Search by name',
        'aria-label': 'Search by name',
        maxlength: String(MAX_NAME),
        dir: 'auto',
        oninput: search,
      }),
      h.select(
        { 'aria-label': 'Filter by status', onchange: filter },
        Object.entries(STATUS_NAMES).map(([value, name]) => h.option({ value }, name)),
      ),
    ];
  }
}
