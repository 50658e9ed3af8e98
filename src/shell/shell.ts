import { BoxPanel, Panel, Widget } from '@lumino/widgets';
import type { App } from '../widgets/base/controls';
import { NoticeBar } from '../widgets/base/notice-bar';
import { UnplayableDialog } from '../widgets/dialogs/unplayable-dialog';
import { Welcome } from '../widgets/game/welcome';
import { MoveList } from '../widgets/moves/move-list';
import { ChatWidget } from '../widgets/online/chat';
import { Sidebar } from '../widgets/saved-games/sidebar';
import { StatusBar } from '../widgets/status-bar';
import { GameDock } from './dock';
import { keepFocus } from './focus';
import { Header } from './header';

type Side = 'games' | 'moves';
type Area = Side | 'board' | 'chat';

const SETTING = { games: 'showGames', moves: 'showMoves' } as const;

/** The window: header, side panels, dock and status bar. A small screen shows one area at a time. */
export class Shell extends BoxPanel {
  readonly dock: GameDock;

  readonly #header: Header;
  readonly #welcome: Welcome;
  readonly #notices: NoticeBar;
  readonly #right = new Panel();
  readonly #areas: Record<Area, Widget>;
  readonly #small = matchMedia('(width < 900px), (height < 480px)');
  #onlyArea: Area = 'board';
  #hasChat = false;

  constructor(private readonly app: App) {
    super({ direction: 'top-to-bottom', spacing: 0 });
    const { settings, workspace } = app;
    this.addClass('shell');
    this.dock = new GameDock(app);
    this.#header = new Header(app, this);
    this.#welcome = new Welcome(app);
    this.#notices = new NoticeBar(workspace.notices);

    const board = row(this.dock, this.#welcome);
    const [games, moves, chat] = [new Sidebar(app), new MoveList(app), new ChatWidget(workspace)];
    this.#areas = { games, board, moves, chat };
    this.#right.addClass('right');
    for (const widget of [moves, chat]) this.#right.addWidget(widget);
    const main = row(games, board, this.#right);
    main.node.setAttribute('role', 'main');
    for (const widget of [this.#header, main, new StatusBar(app)]) this.addWidget(widget);
    BoxPanel.setStretch(main, 1);

    settings.changed.connect(this.#arrange, this);
    workspace.changed.connect(this.#followGames, this);
    workspace.activated.connect(() => this.reveal('board'), this);
    workspace.foundUnplayable.connect((_, saved) => new UnplayableDialog(saved).open(), this);
  }

  get isCompact(): boolean {
    return this.#small.matches;
  }

  shows(area: Area): boolean {
    if (this.isCompact) return area === this.#onlyArea;
    if (area === 'chat') return this.#hasChat;
    return area === 'board' || this.app.settings.values[SETTING[area]];
  }

  /** Brings an area into view, and gives it the focus. */
  reveal(area: Area): void {
    this.#onlyArea = area;
    if ((area === 'games' || area === 'moves') && !this.shows(area))
      this.app.settings.set({ [SETTING[area]]: true });
    this.#arrange();
    this.#focus(area);
  }

  toggle(side: Side): void {
    if (!this.shows(side)) this.reveal(side);
    else if (this.isCompact) this.reveal('board');
    else this.app.settings.set({ [SETTING[side]]: false });
  }

  /** Lumino does not lay out again by itself when the window is resized. */
  handleEvent(): void {
    this.#arrange();
    this.update();
  }

  protected override onAfterAttach(): void {
    window.addEventListener('resize', this);
    Widget.attach(this.#notices, document.body);
    keepFocus(() => {
      // What was just deleted took the focus with it, and its undo is the likely next step.
      if (this.app.workspace.notices.current?.settle) this.#notices.activate();
      else this.#focus(this.isCompact ? this.#onlyArea : 'board');
    });
    this.#followGames();
    this.#arrange();
  }

  protected override onBeforeDetach(): void {
    window.removeEventListener('resize', this);
    Widget.detach(this.#notices);
  }

  #focus(area: Area): void {
    const board = this.dock.isHidden ? this.#welcome : this.dock;
    (area === 'board' ? board : this.#areas[area]).activate();
  }

  #followGames(): void {
    const isEmpty = this.app.workspace.games.length === 0;
    this.dock.setHidden(isEmpty);
    this.#welcome.setHidden(!isEmpty);
    if (this.#hasChat === Boolean(this.app.workspace.current?.chat)) return;
    this.#hasChat = !this.#hasChat;
    if (this.#onlyArea === 'chat') this.#onlyArea = 'board';
    this.#arrange();
  }

  #arrange(): void {
    const { isCompact } = this;
    document.body.classList.toggle('compact', isCompact);
    this.dock.setCompact(isCompact);
    for (const [area, widget] of Object.entries(this.#areas)) {
      widget.setHidden(!this.shows(area as Area));
    }
    this.#right.setHidden(!this.shows('moves') && !this.shows('chat'));
    for (const side of [this.#areas.games, this.#right])
      BoxPanel.setStretch(side, Number(isCompact));
    this.#header.update();
    // Sizes come from the styles, which depend on the width.
    this.dock.fit();
  }
}

function row(...widgets: Widget[]): BoxPanel {
  const panel = new BoxPanel({ direction: 'left-to-right', spacing: 0 });
  for (const widget of widgets) {
    panel.addWidget(widget);
    BoxPanel.setStretch(widget, 1);
  }
  return panel;
}
