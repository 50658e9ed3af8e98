import { MessageLoop } from '@lumino/messaging';
import { Panel, Widget } from '@lumino/widgets';
import { titleOf } from '../../model/game/phrases';
import type { Series } from '../../model/game/series';
import { panel } from '../base/view';
import { BoardWidget } from './board';
import type { GameContext } from './context';
import { gameActions } from './game-actions';
import { gameStatus } from './game-status';
import { scoreboard } from './scoreboard';

/** One tab of the dock. */
export class GamePanel extends Panel {
  /** The styles measure the panel, so the layout that responds to its size is a node of its own. */
  readonly #layout: Panel;
  /** The board, and whatever may take its place. */
  readonly #stage: Widget[];

  constructor(
    readonly series: Series,
    private readonly context: GameContext,
  ) {
    super();
    this.#stage = [new BoardWidget(series, context)];
    const above = [scoreboard(series), gameStatus(series, context)];
    this.#layout = panel('game-layout', [...above, ...this.#stage, gameActions(series, context)]);
    this.addClass('game');
    this.addWidget(this.#layout);
    for (const type of ['pointerdown', 'focusin']) {
      this.node.addEventListener(type, () => context.workspace.select(series.model));
    }
    this.title.closable = true;
    this.#updateTitle();
    series.changed.connect(this.#updateTitle, this);
  }

  /** Adds a widget in the board's place. It hides itself whenever the board is shown. */
  addToStage(widget: Widget): void {
    this.#stage.push(widget);
    this.#layout.insertWidget(this.#layout.widgets.length - 1, widget);
  }

  protected override onActivateRequest(): void {
    for (const widget of this.#stage) MessageLoop.sendMessage(widget, Widget.Msg.ActivateRequest);
  }

  protected override onCloseRequest(): void {
    this.context.workspace.close(this.series.model);
  }

  #updateTitle(): void {
    const { content, isWaitingForMe, chat } = this.series.model;
    this.title.label = this.title.caption = titleOf(content);
    const calls = String(isWaitingForMe || Boolean(chat?.unread));
    if (calls !== this.title.dataset.calls) this.title.dataset = { calls };
  }
}
