import { h, type VirtualElement } from '@lumino/virtualdom';
import type { SavedGame } from '../api/store';
import { EMPTY_BOARD } from '../engine/board';
import { canDelete, deleteWithUndo } from '../model/deletion';
import { type App, button, commandButton, hasModifier } from './controls';
import { miniBoard } from './graphics';
import { savedGameRow } from './saved-game-row';
import { type Content, TimedView } from './view';

const GROUP = 10;
const ROW_PX = 62; // The styles know this too.
const NEAR_PX = 400;

/** The scrolling list, which asks for more as its end comes near. */
export class SavedGamesList extends TimedView {
  /** The first and last group of rows that are in view, or nearly. */
  #near: readonly [number, number] = [0, 0];
  #focusedId: string | undefined;
  #currentId: string | undefined;
  readonly #end = new IntersectionObserver(
    (entries) => {
      if (entries.some((entry) => entry.isIntersecting))
        void this.app.workspace.savedGames.loadMore();
    },
    { root: this.node, rootMargin: `${NEAR_PX}px` },
  );
  readonly #size = new ResizeObserver(() => this.#followView());

  constructor(private readonly app: App) {
    super('saved-games-list', [app.workspace.savedGames, app.access]);
    app.workspace.changed.connect(this.#followCurrent, this);
    this.node.addEventListener('scroll', () => this.#followView());
    this.#size.observe(this.node);
  }

  override dispose(): void {
    this.#end.disconnect();
    this.#size.disconnect();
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
        this.#renderGroups(games ?? []),
      ),
      !error && (hasMore || !games) ? h.p({ className: 'message more' }, 'Loading…') : null,
      !error && !hasMore && games?.length === 0 ? this.#renderEmpty() : null,
    ];
  }

  /** Only the groups near the view hold rows, and the one where Tab stops. The rest are space. */
  #renderGroups(games: readonly SavedGame[]): VirtualElement[] {
    const tabStop = games.find(({ id }) => id === this.#focusedId) ?? games[0];
    const [first, last] = this.#near;
    return Array.from({ length: Math.ceil(games.length / GROUP) }, (_, index) => {
      const group = games.slice(index * GROUP, (index + 1) * GROUP);
      const isDrawn = (index >= first && index <= last) || group.some((each) => each === tabStop);
      return h.ul(
        { role: isDrawn ? 'list' : 'none', style: { height: `${group.length * ROW_PX}px` } },
        isDrawn ? group.map((saved) => this.#renderRow(saved, saved === tabStop)) : [],
      );
    });
  }

  #renderRow(saved: SavedGame, isTabStop: boolean): VirtualElement {
    const { workspace } = this.app;
    return savedGameRow({
      saved,
      isTabStop,
      isCurrent: saved.id === this.#currentId,
      open: () => workspace.open({ id: saved.id }),
      remove: canDelete(workspace, saved) ? () => deleteWithUndo(workspace, saved) : null,
    });
  }

  #renderEmpty(): VirtualElement {
    const { player, status } = this.app.workspace.savedGames.filter;
    const [title, text] =
      player || status
        ? ['No games match', 'Try another name or status.']
        : ['No saved games yet', 'Games that you save or finish will appear here.'];
    return h.div({ className: 'message' }, miniBoard(EMPTY_BOARD), h.strong(title), h.p(text));
  }

  #followView(): void {
    const { scrollTop, clientHeight } = this.node;
    const first = Math.floor((scrollTop - NEAR_PX) / (GROUP * ROW_PX));
    const last = Math.floor((scrollTop + clientHeight + NEAR_PX) / (GROUP * ROW_PX));
    if (first === this.#near[0] && last === this.#near[1]) return;
    this.#near = [first, last];
    this.redraw();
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
