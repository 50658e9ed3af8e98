import { type Message, MessageLoop } from '@lumino/messaging';
import { DockPanel, Widget } from '@lumino/widgets';
import type { GameModel } from '../model/game/game-model';
import type { App } from '../widgets/base/controls';
import { GamePanel } from '../widgets/game/game-panel';
import { readArea, resize, widgetsIn, writeArea } from './layout';

/** One tab for each game of the workspace. */
export class GameDock extends DockPanel {
  readonly #panels = new Map<GameModel, GamePanel>();
  #current: GamePanel | undefined;
  /** While the screen is too small for splits: the layout to go back to. */
  #wideLayout: { area: unknown } | null = null;

  constructor(private readonly app: App) {
    super({ spacing: 3 });
    app.workspace.changed.connect(this.#sync, this);
    this.layoutModified.connect(this.#followTabs, this);
  }

  /** The layout as JSON. */
  get arrangement(): unknown {
    if (this.#wideLayout) return this.#wideLayout.area;
    const { main } = this.saveLayout();
    return main && writeArea(main, (widget) => widget instanceof GamePanel && widget.model.id);
  }

  get isSplit(): boolean {
    return [...this.tabBars()].length > 1;
  }

  get canSplit(): boolean {
    return !this.#wideLayout && (this.#currentTabs?.length ?? 0) > 1;
  }

  /** Applies a stored layout. Games that it does not name become further tabs. */
  arrange(stored: unknown): void {
    const panels = [...this.#panels.values()];
    const main = readArea(stored, (id) => panels.find(({ model }) => model.id === id));
    this.restoreLayout({ main });
    for (const panel of panels) if (!panel.parent) this.addWidget(panel);
    if (this.#wideLayout) {
      this.#wideLayout = { area: stored };
      this.merge();
    }
    if (this.#current) this.selectWidget(this.#current);
  }

  setCompact(isCompact: boolean): void {
    if (isCompact === Boolean(this.#wideLayout)) return;
    const area = this.arrangement;
    this.#wideLayout = isCompact ? { area } : null;
    this.tabsMovable = !isCompact;
    this.arrange(area);
  }

  /** Moves the current game beside the others. */
  split(): void {
    const ref = this.#currentTabs?.find((widget) => widget !== this.#current);
    if (this.#current && ref) this.addWidget(this.#current, { mode: 'split-right', ref });
  }

  merge(): void {
    const widgets = widgetsIn(this.saveLayout().main);
    const currentIndex = widgets.findIndex((widget) => widget === this.#current);
    this.restoreLayout({ main: { type: 'tab-area', widgets, currentIndex } });
  }

  /** The keyboard's way to drag a splitter. */
  resizeCurrent(factor: number): void {
    const { main } = this.saveLayout();
    if (main && this.#current) this.restoreLayout({ main: resize(main, this.#current, factor) });
  }

  cycle(step: number): void {
    const panels = widgetsIn(this.saveLayout().main).filter((each) => each instanceof GamePanel);
    const index = panels.findIndex((panel) => panel === this.#current);
    const next = panels.at((index + step) % panels.length);
    if (next) this.app.workspace.activate(next.model);
  }

  /** A mouse wheel turns only one way, and a tab bar scrolls only the other. */
  override handleEvent(event: Event): void {
    if (!(event instanceof WheelEvent)) super.handleEvent(event);
    else (event.target as Element).closest('.lm-TabBar-content')?.scrollBy(event.deltaY, 0);
  }

  protected override onBeforeAttach(message: Message): void {
    super.onBeforeAttach(message);
    this.node.addEventListener('wheel', this, { passive: true });
  }

  protected override onAfterDetach(message: Message): void {
    super.onAfterDetach(message);
    this.node.removeEventListener('wheel', this);
  }

  protected override onResize(): void {
    this.#revealTabs();
  }

  protected override onUpdateRequest(): void {
    this.#revealTabs();
  }

  protected override onActivateRequest(): void {
    this.#current?.activate();
  }

  /** The tabs that share a tab bar with the current game, itself included. */
  get #currentTabs(): Widget[] | undefined {
    return [...this.tabBars()]
      .map((bar) => bar.titles.map((title) => title.owner))
      .find((widgets) => widgets.some((widget) => widget === this.#current));
  }

  #sync(): void {
    const { games, current } = this.app.workspace;
    for (const [model, panel] of this.#panels) {
      if (games.includes(model)) continue;
      this.#panels.delete(model);
      panel.dispose();
    }
    for (const model of games) {
      if (this.#panels.has(model)) continue;
      const panel = new GamePanel(model, this.app);
      this.#panels.set(model, panel);
      this.addWidget(panel, { ref: this.#currentTabs?.at(-1) });
    }
    const panel = current ? this.#panels.get(current) : undefined;
    if (panel && (panel !== this.#current || panel.isHidden)) this.selectWidget(panel);
    this.#current = panel;
    for (const each of this.#panels.values())
      each.title.className = each === panel ? 'is-active' : '';
    if (this.hasClass('is-single') !== games.length < 2) {
      this.toggleClass('is-single');
      this.fit();
    }
  }

  /** Lumino leaves nodes in the order that they came, but Tab should go as the eye does. */
  #orderNodes(): void {
    const nodes = [...this.tabBars()].flatMap((bar) => [
      bar.node,
      bar.currentTitle?.owner.node ?? bar.node,
    ]);
    const found = [...this.node.children].filter((child) => nodes.some((node) => node === child));
    if (found.some((node, index) => node !== nodes[index])) this.node.append(...nodes);
  }

  /** Choosing a tab by keyboard hides the current game without focusing the next one. */
  #followTabs(): void {
    this.#orderNodes();
    const shown = this.#currentTabs?.find((widget) => !widget.isHidden);
    if (shown instanceof GamePanel) this.app.workspace.select(shown.model);
    this.#revealTabs();
  }

  #revealTabs(): void {
    for (const bar of this.tabBars()) {
      // A bar that was just restored or changed has yet to draw its tabs.
      MessageLoop.sendMessage(bar, Widget.Msg.UpdateRequest);
      const tab = bar.contentNode.children[bar.currentIndex];
      tab?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    }
  }
}
