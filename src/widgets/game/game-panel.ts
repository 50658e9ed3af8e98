import { MessageLoop } from '@lumino/messaging';
import { Panel, Widget } from '@lumino/widgets';
import type { GameModel } from '../../model/game/game-model';
import { titleOf } from '../../model/game/phrases';
import type { App } from '../base/controls';
import { LobbyWidget } from '../online/lobby';
import { BoardWidget } from './board';
import { GameActions } from './game-actions';
import { GameStatus } from './game-status';
import { Scoreboard } from './scoreboard';

const SELECTING_EVENTS = ['pointerdown', 'focusin'];

/** One game, as a tab of the dock. */
export class GamePanel extends Panel {
  readonly #board: BoardWidget;
  readonly #lobby: LobbyWidget;

  constructor(
    readonly model: GameModel,
    private readonly app: App,
  ) {
    super();
    this.addClass('game');
    this.#board = new BoardWidget(model, app.settings);
    this.#lobby = new LobbyWidget(model, app);

    // The panel is what the styles measure, so the layout that responds needs a node of its own.
    const table = new Panel();
    table.addClass('table');
    const parts = [
      new Scoreboard(model),
      new GameStatus(model),
      this.#board,
      this.#lobby,
      new GameActions(model, app),
    ];
    for (const part of parts) table.addWidget(part);
    this.addWidget(table);

    this.title.closable = true;
    this.#follow();
    model.changed.connect(this.#follow, this);
  }

  handleEvent(): void {
    this.app.workspace.select(this.model);
  }

  protected override onBeforeAttach(): void {
    for (const type of SELECTING_EVENTS) this.node.addEventListener(type, this);
  }

  protected override onAfterDetach(): void {
    for (const type of SELECTING_EVENTS) this.node.removeEventListener(type, this);
  }

  protected override onActivateRequest(): void {
    MessageLoop.sendMessage(
      this.#board.isHidden ? this.#lobby : this.#board,
      Widget.Msg.ActivateRequest,
    );
  }

  protected override onCloseRequest(): void {
    this.app.workspace.close(this.model);
  }

  #follow(): void {
    this.#board.setHidden(this.model.lobby !== null);
    this.#lobby.setHidden(this.model.lobby === null);
    this.title.label = this.title.caption = titleOf(this.model.content);
    const calls = String(this.model.isWaitingForMe || Boolean(this.model.chat?.unread));
    if (calls !== this.title.dataset.calls) this.title.dataset = { calls };
  }
}
