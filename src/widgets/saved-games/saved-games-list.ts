import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Filter, SavedGame } from '../../api/store';
import { EMPTY_BOARD } from '../../engine/rules/board';
import { canDelete, deleteWithUndo } from '../../model/saving/deletion';
import { type App, button, commandButton } from '../base/controls';
import { miniBoard } from '../base/graphics';
import type { Content } from '../base/view';
import { LongList } from '../long-list';
import { savedGameRow } from './saved-game-row';

/** The height and margin of `.saved-game`. */
const ROW_PX = 62;

/** The saved games that match the search, or why there are none. */
export class SavedGamesList extends LongList<SavedGame> {
  #currentId: string | undefined;
  #filter: Filter | undefined;

  constructor(private readonly app: App) {
    super('saved-games-list', [app.workspace.savedGames, app.access], ROW_PX);
    app.workspace.changed.connect(this.#followCurrent, this);
    app.workspace.savedGames.changed.connect(this.#followFilter, this);
  }

  protected loadMore(): void {
    void this.app.workspace.savedGames.loadMore();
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
      this.renderRows(games ?? []),
      !error && (hasMore || !games) ? h.p({ className: 'message more' }, 'Loading…') : null,
      !error && !hasMore && games?.length === 0 ? this.#renderEmpty() : null,
    ];
  }

  protected renderRow(saved: SavedGame, isTabStop: boolean): VirtualElement {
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

  /** A move changes nothing here, so only a change of game is worth a redraw. */
  #followCurrent(): void {
    const id = this.app.workspace.current?.id;
    if (id !== this.#currentId) this.update();
    this.#currentId = id;
  }

  /** A new search starts at its first result. */
  #followFilter(): void {
    const { filter } = this.app.workspace.savedGames;
    if (filter !== this.#filter) this.node.scrollTop = 0;
    this.#filter = filter;
  }
}
