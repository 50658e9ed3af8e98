import { h, type VirtualElement } from '@lumino/virtualdom';
import type { SavedGame } from '../api/store';
import { EMPTY_BOARD } from '../engine/board';
import { canDelete, deleteWithUndo } from '../model/deletion';
import { type App, button, commandButton, hasModifier } from './controls';
import { miniBoard } from './graphics';
import { savedGameRow } from './saved-game-row';
import { timeAgo } from './time';
import { type Content, TimedView } from './view';

const GROUP = 10; // The styles know this too.

/** The scrolling list, which asks for more as its end comes near. */
export class SavedGamesList extends TimedView {
  // The virtual DOM skips a node that it has seen, so a long list costs little to redraw.
  readonly #rows = new WeakMap<SavedGame, { state: string; node: VirtualElement }>();
  #focusedId: string | undefined;
  #currentId: string | undefined;
  readonly #end = new IntersectionObserver(
    (entries) => {
      if (entries.some((entry) => entry.isIntersecting))
        void this.app.workspace.savedGames.loadMore();
    },
    { root: this.node, rootMargin: '400px' },
  );

  constructor(private readonly app: App) {
    super('saved-games-list', [app.workspace.savedGames, app.access]);
    app.workspace.changed.connect(this.#followCurrent, this);
  }

  override dispose(): void {
    this.#end.disconnect();
    super.dispose();
  }

  protected override onUpdateRequest(): void {
    super.onUpdateRequest();
    // Observing afresh reports again, which loads on while the end stays in view.
    this.#end.disconnect();
    const more = this.node.querySelector('.more');
    if (more) this.#end.observe(more);
  }

  protected render(): Content {
    const { savedGames } = this.app.workspace;
    const { games, error, hasMore } = savedGames;
    const tabStop = games?.find(({ id }) => id === this.#focusedId) ?? games?.[0];
    const retry = this.app.access.isRefused
      ? commandButton(this.app.commands, 'api-key', 'link-button')
      : button('link-button', 'Try again', () => savedGames.refresh());
    return [
      error
        ? h.p(
            { key: 'error', className: 'problem' },
            `The list could not be loaded. ${error} `,
            retry,
          )
        : null,
      h.div(
        { key: 'games', onkeydown: (event) => this.#onKeyDown(event) },
        groupsOf(games?.map((saved) => this.#renderRow(saved, saved === tabStop)) ?? []),
      ),
      !error && (hasMore || !games) ? h.p({ className: 'message more' }, 'Loading…') : null,
      !error && !hasMore && games?.length === 0 ? this.#renderEmpty() : null,
    ];
  }

  #renderRow(saved: SavedGame, isTabStop: boolean): VirtualElement {
    const { workspace } = this.app;
    const time = saved.updatedAt === null ? '' : timeAgo(saved.updatedAt);
    const isCurrent = saved.id === this.#currentId;
    const state = String([time, isCurrent, isTabStop]);
    let row = this.#rows.get(saved);
    if (row?.state !== state) {
      const open = (): Promise<void> => workspace.open({ id: saved.id });
      const remove = canDelete(workspace, saved) ? () => deleteWithUndo(workspace, saved) : null;
      row = { state, node: savedGameRow({ saved, time, isCurrent, isTabStop, open, remove }) };
      this.#rows.set(saved, row);
    }
    return row.node;
  }

  #renderEmpty(): VirtualElement {
    const { player, status } = this.app.workspace.savedGames.filter;
    const [title, text] =
      player || status
        ? ['No games match', 'Try another name or status.']
        : ['No saved games yet', 'Games that you save or finish will appear here.'];
    return h.div({ className: 'message' }, miniBoard(EMPTY_BOARD), h.strong(title), h.p(text));
  }

  /** A move changes nothing here, so only a change of game is worth a redraw. */
  #followCurrent(): void {
    const id = this.app.workspace.current?.id;
    if (id !== this.#currentId) this.update();
    this.#currentId = id;
  }

  #onKeyDown(event: KeyboardEvent): void {
    const games = this.app.workspace.savedGames.games ?? [];
    const row = (event.target as HTMLElement).closest('li');
    const at = games.findIndex(({ id }) => id === row?.dataset.id);
    const targets: Partial<Record<string, SavedGame>> = {
      ArrowUp: games[at - 1],
      ArrowDown: games[at + 1],
      Home: games[0],
      End: games.at(-1),
    };
    const target = targets[event.key];
    if (!target || hasModifier(event)) return;
    event.preventDefault();
    this.#focusedId = target.id;
    this.focusOn('.open[tabindex="0"]');
  }
}

/** The browser skips a group that is out of view, which costs it far less than skipping rows. */
function groupsOf(rows: VirtualElement[]): VirtualElement[] {
  return Array.from({ length: Math.ceil(rows.length / GROUP) }, (_, index) =>
    h.ul(rows.slice(index * GROUP, (index + 1) * GROUP)),
  );
}
