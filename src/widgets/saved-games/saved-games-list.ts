import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { Panel, type Widget } from '@lumino/widgets';
import type { SavedGame } from '../../api/saved-game';
import type { Filter } from '../../api/store';
import { EMPTY_BOARD } from '../../engine/rules/board';
import type { SavedGamesModel } from '../../model/saving/saved-games';
import type { Workspace } from '../../model/workspace';
import { SIDEBAR } from '../../words/saving';
import { dayName } from '../../words/time';
import { clock } from '../base/clock';
import { commandButton } from '../base/commands';
import { stepInList } from '../base/controls';
import { boardWithCaption } from '../base/mini-board';
import { view } from '../base/view';
import { LongList } from './long-list';
import { SavedGameRow } from './saved-game-row';

/**
 * The saved games that match the search. It loads the next page as its end comes near. It is one
 * stop for Tab, and arrow keys reach the other rows.
 */
export class SavedGamesList extends Panel {
  /** A widget for each game, so that a change to one leaves the others as they are. */
  readonly #rows = new Map<string, SavedGameRow>();
  readonly #list = new LongList();
  readonly #end: Widget;
  readonly #endObserver: IntersectionObserver;
  #focusedId: string | undefined;
  #currentId: string | undefined;
  #filter: Filter | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly commands: CommandRegistry,
  ) {
    super();
    const { savedGames } = workspace;
    const problem = view('saved-games-start', [savedGames.changed], () => [
      loadError(savedGames, commands),
    ]);
    this.#end = view('saved-games-end', [savedGames.changed], () => [ending(savedGames)]);
    this.addClass('saved-games-list');
    this.#list.node.role = 'list';
    for (const widget of [problem, this.#list, this.#end]) this.addWidget(widget);
    savedGames.changed.connect(this.update, this);
    workspace.currentChanged.connect(
      ({ current }) => current?.model.id !== this.#currentId && this.update(),
      this,
    );

    this.#list.node.addEventListener('keydown', (event) => this.#onKeyDown(event));
    this.#list.node.addEventListener('click', (event) => this.#guardBins(event));
    clock.ticked.connect(this.update, this);
    this.#endObserver = new IntersectionObserver(
      (entries) => entries.some((end) => end.isIntersecting) && void savedGames.loadMore(),
      { root: this.node, rootMargin: '400px' },
    );
  }

  focusRow(id: string): void {
    this.onUpdateRequest(); // The row may be new.
    this.#rows.get(id)?.activate();
  }

  protected override onAfterShow(): void {
    this.onUpdateRequest();
  }

  protected override onUpdateRequest(): void {
    if (!this.isVisible) return;
    const { savedGames, current } = this.workspace;
    this.#currentId = current?.model.id;
    const games = savedGames.games ?? [];
    const ids = new Set(games.map(({ id }) => id));
    for (const [id, row] of this.#rows) {
      if (ids.has(id)) continue;
      this.#rows.delete(id);
      this.#list.remove(row);
      row.dispose();
    }
    this.#list.setHidden(games.length === 0);
    const tabStop = games.find(({ id }) => id === this.#focusedId) ?? games[0];
    const { now } = this.workspace;
    let lastGroup = '';
    for (const [index, saved] of games.entries()) {
      const row = this.#rows.get(saved.id) ?? this.#addRow(saved);
      const isWaiting = savedGames.isWaiting(saved.id);
      const day = saved.updatedAt === null ? '' : dayName(saved.updatedAt, now);
      const group = isWaiting ? SIDEBAR.waiting : day;
      row.setState(saved, {
        heading: group === lastGroup ? '' : group,
        isWaiting,
        isCurrent: saved.id === this.#currentId,
        isTabStop: saved === tabStop,
      });
      lastGroup = group;
      this.#list.place(index, row);
    }

    // A new search starts at its first result.
    if (this.#filter !== savedGames.filter) this.node.scrollTop = 0;
    this.#filter = savedGames.filter;
    // Observing afresh reports again, which goes on loading while the end stays in view.
    this.#endObserver.disconnect();
    if (savedGames.hasMore && !savedGames.error) this.#endObserver.observe(this.#end.node);
  }

  #addRow(saved: SavedGame): SavedGameRow {
    const row = new SavedGameRow(saved, this.workspace, this.commands);
    row.node.addEventListener('focusin', () => {
      this.#focusedId = saved.id;
      this.update();
    });
    this.#rows.set(saved.id, row);
    return row;
  }

  /** A delete slides the next row under the pointer. Its bin keeps away until the pointer moves. */
  #guardBins({ target, detail, clientX, clientY }: MouseEvent): void {
    if (detail === 0 || !(target as Element).closest('.saved-delete')) return;
    const moved = new AbortController();
    const onMove = (event: PointerEvent): void => {
      if (Math.hypot(event.clientX - clientX, event.clientY - clientY) > 12) moved.abort();
    };
    document.addEventListener('pointermove', onMove, { signal: moved.signal });
    if (matchMedia('(hover: none)').matches) setTimeout(() => moved.abort(), 1000);
    moved.signal.onabort = () => this.removeClass('hides-bins');
    this.addClass('hides-bins');
  }

  #onKeyDown(event: KeyboardEvent): void {
    const { rows } = this.#list;
    const at = rows.findIndex(({ node }) => node.contains(document.activeElement));
    rows[stepInList(event, at, rows.length - 1) ?? -1]?.activate();
  }
}

function loadError(
  { error, isOffline, games, isSearching }: SavedGamesModel,
  commands: CommandRegistry,
): VirtualElement | null {
  const retry = commands.isEnabled('access:enter-key') ? 'access:enter-key' : 'saved-games:reload';
  const button = commandButton(commands, retry, 'link-button');
  if (isOffline) {
    const text = SIDEBAR.offline(Boolean(games?.length) || isSearching);
    return h.p({ className: 'problem is-calm', title: error ?? '' }, h.span(text), button);
  }
  return error ? h.p({ className: 'problem' }, h.span(SIDEBAR.failed(error)), button) : null;
}

function ending({
  games,
  error,
  isOffline,
  isSearching,
  hasMore,
}: SavedGamesModel): VirtualElement | null {
  if (isOffline ? !isSearching : error) return null;
  if ((hasMore && !isOffline) || !games) return h.p({ className: 'empty-state' }, SIDEBAR.loading);
  const caption = isSearching ? SIDEBAR.noMatch : SIDEBAR.empty;
  return games.length > 0 ? null : boardWithCaption(EMPTY_BOARD, caption);
}
