import type { CommandRegistry } from '@lumino/commands';
import { Debouncer } from '@lumino/polling';
import { h } from '@lumino/virtualdom';
import { Panel, type Widget } from '@lumino/widgets';
import { ListFilter, Search } from 'lucide';
import { MAX_SEARCH } from '../../api/names';
import type { SavedGamesModel } from '../../model/saving/saved-games';
import type { Workspace } from '../../model/workspace';
import { printable } from '../../util/text';
import { COMMANDS } from '../../words/commands';
import { SIDEBAR } from '../../words/saving';
import { commandButton } from '../base/commands';
import { button } from '../base/controls';
import { readValue, segmented } from '../base/forms';
import { icon } from '../base/graphics';
import { type Content, panel, view } from '../base/view';
import { SavedGamesList } from './saved-games-list';

/** A search waits for a pause this long. */
const TYPING_MS = 200;

type StatusChoice = keyof typeof SIDEBAR.statuses;

/** "New game", and under it the saved games with their search. */
export class Sidebar extends Panel {
  readonly #list: SavedGamesList;

  constructor(workspace: Workspace, commands: CommandRegistry) {
    super();
    this.addClass('sidebar');
    const newGame = (): Content => [commandButton(commands, 'play:new-game', 'button primary')];
    this.#list = new SavedGamesList(workspace, commands);
    const note = view('saved-games-note', [workspace.savedGames.changed], () =>
      renderNote(workspace, commands),
    );
    const parts = [savedGamesFilter(workspace.savedGames), this.#list, note];
    this.addWidget(view('sidebar-top', [], newGame));
    this.addWidget(panel('saved-games', parts, { role: 'region', ariaLabel: SIDEBAR.title }));
  }

  focusGame(id: string): void {
    this.#list.focusRow(id);
  }

  /** The search field is passed over, as it would bring up a phone's keyboard. */
  protected override onActivateRequest(): void {
    const row = this.node.querySelector<HTMLElement>('.saved-open[tabindex="0"]');
    (row ?? this.node.querySelector('button'))?.focus();
  }
}

function savedGamesFilter(savedGames: SavedGamesModel): Widget {
  const search = new Debouncer((player: string) => savedGames.setFilter({ player }), TYPING_MS);
  const choose = (choice: StatusChoice): void => {
    void savedGames.setFilter({ status: choice === 'all' ? undefined : choice });
  };
  let showsFilter = false;
  const toggleFilter = (): void => {
    showsFilter = !showsFilter;
    if (savedGames.filter.status) choose('all'); // A filter that is out of sight must hide no game.
    widget.update();
  };
  const widget = view('saved-games-filter', [savedGames.changed], () => {
    const { filter, games } = savedGames;
    const heading = h.h2({ className: 'visually-hidden' }, SIDEBAR.title);
    // With nothing saved there is nothing to search. Once used, the controls stay.
    if (!games?.length && !('player' in filter || 'status' in filter)) return [heading];
    const status = (filter.status ?? 'all') as StatusChoice;
    return [
      heading,
      icon(Search),
      h.input({
        type: 'search',
        placeholder: SIDEBAR.search,
        'aria-label': SIDEBAR.search,
        maxlength: String(MAX_SEARCH),
        dir: 'auto',
        oninput: (event) => void search.invoke(printable(readValue(event)).trim()),
      }),
      button('icon-button', icon(ListFilter), toggleFilter, {
        title: SIDEBAR.showFilter,
        'aria-label': SIDEBAR.showFilter,
        'aria-expanded': String(showsFilter),
      }),
      showsFilter ? segmented(SIDEBAR.filter, SIDEBAR.statuses, status, choose) : null,
    ];
  });
  return widget;
}

/** Who else has the list, once the server has said. */
function renderNote({ savedGames }: Workspace, commands: CommandRegistry): Content {
  if (!savedGames.games || savedGames.isOffline) return [];
  if (commands.isVisible('visitor:devices'))
    return [
      h.p(
        h.span(SIDEBAR.own),
        commandButton(commands, 'visitor:devices', 'link-button', {
          text: COMMANDS['visitor:devices'].label,
        }),
      ),
    ];
  const isLocal = /^(.*\.)?localhost$|^127\.[\d.]+$|^\[::1\]$/.test(location.hostname);
  return isLocal ? [] : [h.p(SIDEBAR.shared)];
}
