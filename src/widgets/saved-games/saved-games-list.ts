import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { Filter } from '../../api/store';
import { EMPTY_BOARD } from '../../engine/rules/board';
import { canDelete } from '../../model/saving/deletion';
import type { Workspace } from '../../model/workspace';
import { commandButton, CommandId } from '../base/commands';
import { stepInList } from '../base/controls';
import { boardWithCaption } from '../base/graphics';
import { clock } from '../base/time';
import { type Content, View } from '../base/view';
import { savedGameRow } from './saved-game-row';

const NO_GAMES = ['No saved games yet', 'Games that you save or finish will appear here.'] as const;
const NO_MATCH = ['No games match', 'Try another name or status.'] as const;

/**
 * The saved games that match the search, or why there are none. It loads the next page as its end
 * comes near. It is one stop for Tab, and arrow keys reach the other rows.
 */
export class SavedGamesList extends View {
  #currentId: string | undefined;
  #focusedId: string | undefined;
  #filter: Filter | undefined;
  readonly #end = new IntersectionObserver(
    (entries) =>
      entries.some((end) => end.isIntersecting) && void this.workspace.savedGames.loadMore(),
    { root: this.node, rootMargin: '400px' },
  );

  constructor(
    private readonly workspace: Workspace,
    private readonly commands: CommandRegistry,
  ) {
    super('saved-games-list', [workspace.savedGames.changed, clock.ticked]);
    workspace.changed.connect(this.#followCurrent, this);
    this.disposed.connect(() => this.#end.disconnect());
  }

  protected override onUpdateRequest(): void {
    super.onUpdateRequest();
    // A new search starts at its first result.
    if (this.#filter !== this.workspace.savedGames.filter) this.node.scrollTop = 0;
    this.#filter = this.workspace.savedGames.filter;
    // Observing afresh reports again, which goes on loading while the end stays in view.
    this.#end.disconnect();
    const more = this.node.querySelector('.more');
    if (more) this.#end.observe(more);
  }

  protected render(): Content {
    const { commands, workspace } = this;
    const { games, error, filter, hasMore } = workspace.savedGames;
    const retry = commands.isEnabled(CommandId.enterKey) ? 'enterKey' : 'reloadSaved';
    const button = commandButton(commands, CommandId[retry], 'link-button');
    const problem = error && [`The list could not be loaded. ${error} `, button];
    const [title, advice] = filter.player || filter.status ? NO_MATCH : NO_GAMES;
    const tabStop = workspace.savedGames.find(this.#focusedId) ?? games?.[0];
    const rows = (games ?? []).map((saved) =>
      savedGameRow(commands, {
        saved,
        isTabStop: saved === tabStop,
        isCurrent: saved.id === workspace.current?.id,
        isDeletable: canDelete(workspace, saved),
        onfocus: () => this.#onFocus(saved.id),
      }),
    );
    const isEmpty = !error && !hasMore && games?.length === 0;
    return [
      problem ? h.p({ key: 'error', className: 'problem' }, problem) : null,
      h.ul({ key: 'rows', onkeydown: (event) => this.#onKeyDown(event) }, rows),
      !error && (hasMore || !games) ? h.p({ className: 'message more' }, 'Loading…') : null,
      isEmpty ? boardWithCaption(EMPTY_BOARD, title, advice) : null,
    ];
  }

  /** A move changes nothing here, so only a change of game is worth a redraw. */
  #followCurrent(): void {
    if (this.workspace.current?.id !== this.#currentId) this.update();
    this.#currentId = this.workspace.current?.id;
  }

  #onFocus(id: string): void {
    if (id !== this.#focusedId) this.update();
    this.#focusedId = id;
  }

  #onKeyDown(event: KeyboardEvent): void {
    const ids = this.workspace.savedGames.games?.map(({ id }) => id) ?? [];
    const index = stepInList(event, ids.indexOf(this.#focusedId ?? ''), ids.length - 1);
    if (index !== null) this.node.querySelectorAll<HTMLElement>('.open')[index]?.focus();
  }
}
