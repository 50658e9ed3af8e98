import { MessageLoop } from '@lumino/messaging';
import { VirtualDOM } from '@lumino/virtualdom';
import { Panel, Widget } from '@lumino/widgets';
import type { Series } from '../../model/game/series';
import { miniBoard } from '../base/mini-board';
import { panel } from '../base/view';
import { moveStrip } from '../moves/steps';
import { BoardWidget } from './board';
import type { GameContext } from './context';
import { gameActions } from './game-actions';
import { gameStatus } from './game-status';
import { animateMoment } from './motion';
import { scoreboard } from './scoreboard';

/** One tab of the dock. */
export class GamePanel extends Panel {
  /** The styles measure the panel, so the layout that responds to its size is a node of its own. */
  readonly #layout: Panel;
  /** The board, and whatever may take its place. */
  readonly #stage: Widget[];
  /** The board that the tab's icon shows. */
  #pictured = '';

  constructor(
    readonly series: Series,
    private readonly context: GameContext,
  ) {
    super();
    this.#stage = [new BoardWidget(series, context)];
    const above = [scoreboard(series, context), gameStatus(series, context)];
    const below = [moveStrip(series, context), gameActions(series, context)];
    this.#layout = panel('game-layout', [...above, ...this.#stage, ...below]);
    this.addClass('game');
    this.addWidget(this.#layout);
    for (const type of ['pointerdown', 'focusin']) {
      this.node.addEventListener(type, () => context.workspace.select(series.model));
    }
    this.title.closable = true;
    this.#updateTitle();
    series.changed.connect(this.#updateTitle, this);
    // The views draw in a microtask, so the next frame is the first that has the moment's result.
    series.happened.connect((_, moment) => {
      if (this.isVisible && !document.hidden)
        requestAnimationFrame(() => animateMoment(this.node, moment));
    }, this);
  }

  /** Adds a widget in the board's place. It hides itself whenever the board is shown. */
  addToStage(widget: Widget): void {
    this.#stage.push(widget);
    this.addUnderBoard(widget);
  }

  addUnderBoard(widget: Widget): void {
    this.#layout.insertWidget(this.#layout.widgets.length - 2, widget);
  }

  protected override onActivateRequest(): void {
    for (const widget of this.#stage) MessageLoop.sendMessage(widget, Widget.Msg.ActivateRequest);
  }

  protected override onCloseRequest(): void {
    this.context.workspace.close(this.series.model);
  }

  #updateTitle(): void {
    const { game, isWaitingForMe, chat } = this.series.model;
    if (String(game.board) !== this.#pictured) {
      this.title.icon = { render: (host) => VirtualDOM.render(miniBoard(game), host) };
    }
    this.#pictured = String(game.board);
    const calls = String(isWaitingForMe || Boolean(chat?.unread));
    if (calls !== this.title.dataset.calls) this.title.dataset = { calls };
  }
}
