import { h } from '@lumino/virtualdom';
import { Widget } from '@lumino/widgets';
import { ArrowRight, Clock, Flag, MessageCircle, RotateCw, Smartphone, Trophy, X } from 'lucide';
import { OnlineClient } from '../api/online-client';
import type { Access } from '../model/access';
import type { GameModel } from '../model/game/game-model';
import { describeOffer } from '../model/game/moments';
import type { Tab } from '../model/game/tab';
import { OnlineGame } from '../model/online/online-game';
import { OnlineGames } from '../model/online/online-games';
import { addOnlineKind } from '../model/online/online-kind';
import { bindSeats, tidyTickets } from '../model/online/ticket-checks';
import { TicketStore } from '../model/online/ticket-store';
import { deleteNow } from '../model/saving/deletion';
import type { Workspace } from '../model/workspace';
import type { App, Plugin } from '../shell/app';
import type { GameDock } from '../shell/dock';
import { gameCommands } from '../shell/game-commands';
import { ACCESS, DOCK, ONLINE, WORKSPACE } from '../shell/tokens';
import { commandButton } from '../widgets/base/commands';
import { button } from '../widgets/base/controls';
import { icon } from '../widgets/base/graphics';
import { classes, type Content, view } from '../widgets/base/view';
import { confirmResigning } from '../widgets/dialogs/resign-dialog';
import { SeatDialog } from '../widgets/dialogs/seat-dialog';
import type { GamePanel } from '../widgets/game/game-panel';
import { chatBubble, ChatWidget } from '../widgets/online/chat';
import { LobbyWidget } from '../widgets/online/lobby';
import { COMMANDS } from '../words/commands';
import { CHAT, LOBBY, OFFER, SEAT } from '../words/online';
import { fitNames } from '../words/titles';

/** Playing by link: the invitation, the chat, resigning and the rematch. */
export const onlinePlugin: Plugin<OnlineGames> = {
  id: 'tictactoe:online',
  autoStart: true,
  requires: [WORKSPACE, DOCK, ACCESS],
  provides: ONLINE,
  activate(app, workspace: Workspace, dock: GameDock, { connection }: Access) {
    const client = new OnlineClient(connection, () => document.hidden);
    const online = new OnlineGames(client, new TicketStore(app.storage));
    addOnlineKind(workspace, online);
    void app.started.then(() => tidyTickets(online)).then(() => bindSeats(online));
    // The connection may have died while the player was away.
    const catchUp = (): void => {
      const tabs = workspace.tabs.filter(({ model }) => model.online);
      if (document.hidden || tabs.length === 0) return;
      connection.closeDeadConnections();
      for (const { model } of tabs) model.refresh();
    };
    document.addEventListener('visibilitychange', catchUp, app.shell.lifetime);
    window.addEventListener('online', catchUp, app.shell.lifetime);

    dock.forEachPanel((panel) => panel.tab.holds(OnlineGame) && addParts(app, panel, panel.tab));

    app.addButtons({
      lobby: ['online:cancel', 'table:more'],
      online: [
        'online:take-seat',
        'online:cancel',
        'online:resign',
        'online:chat',
        'links:copy',
        'table:more',
      ],
      claim: ['online:keep-waiting', 'online:claim', 'table:more'],
      'online-over': [
        'coach:review',
        'online:rematch',
        'online:next-game',
        'online:chat',
        'table:more',
      ],
      deleted: ['online:next-game', 'play:new-game'],
      'deleted-over': ['coach:review', 'online:next-game', 'play:new-game'],
    });
    addGameCommands(app, workspace, dock);
    addSeatCommands(app, workspace);
    tellOfOffers(app, workspace);
    return online;
  },
};

function addParts({ commands, settings }: App, panel: GamePanel, tab: Tab<OnlineGame>): void {
  panel.addStage('lobby', new LobbyWidget(tab, settings));
  panel.addToTable(chatBubble(tab, commands));
  panel.card.addPage({
    id: 'chat',
    label: CHAT.title,
    widget: new ChatWidget(tab),
    isAvailable: () => tab.model.online.chat !== null,
    countNew: () => tab.model.online.chat?.unread ?? 0,
  });
  const warning = (): Content => {
    if (!tab.model.isSeatAtRisk) return [];
    const options = { args: { game: tab.model.id }, text: SEAT.getLink };
    const link = commandButton(commands, 'online:move-seat', 'link-button', options);
    return [h.span({ role: 'alert' }, SEAT.atRisk), link];
  };
  panel.footer.addWidget(view('seat-warning', [tab.changed], warning));
}

function addGameCommands(app: App, workspace: Workspace, dock: GameDock): void {
  const add = gameCommands(app, workspace, OnlineGame);
  add('online:resign', {
    icon: Flag,
    menus: { Game: 40, More: 14 },
    isVisible: ({ model }) => model.can('resign'),
    execute: ({ model }) => confirmResigning(model),
  });
  const hasOffered = (tab?: Tab<OnlineGame>): boolean => Boolean(tab?.model.can('withdraw'));
  add('online:rematch', {
    label: (tab) => COMMANDS['online:rematch'].say(hasOffered(tab), tab?.model.online.hasOffer),
    icon: (tab) => (hasOffered(tab) ? X : RotateCw),
    className: (tab) => (hasOffered(tab) ? '' : 'primary'),
    menus: { Game: 41 },
    isVisible: ({ model }) => model.isOver && model.you !== null && !model.online.nextId,
    execute: (tab) => tab.model.send(hasOffered(tab) ? 'withdraw' : 'rematch'),
  });
  add('online:next-game', {
    label: (tab) =>
      COMMANDS['online:next-game'].say(tab?.model.laterGame?.id === tab?.model.online.nextId),
    icon: ArrowRight,
    className: 'primary',
    menus: { Game: 42 },
    isVisible: ({ model }) => model.laterGame !== undefined,
    execute: ({ model }) => model.goToLaterGame(),
  });
  add('online:chat', {
    label: (tab) => COMMANDS['online:chat'].say(tab?.model.online.chat?.unread),
    icon: MessageCircle,
    className: (tab) =>
      classes('', {
        minor: tab?.model.isOver,
        'has-unread': Boolean(tab?.model.online.chat?.unread),
      }),
    menus: { Game: 43 },
    isVisible: ({ model }) => model.online.chat !== null,
    execute: (tab) => dock.findPanel(tab)?.card.reveal('chat'),
  });
  add('online:claim', {
    icon: Trophy,
    className: 'primary',
    menus: { Game: 44, More: 13 },
    isVisible: ({ model }) => model.can('claim'),
    execute: ({ model }) => model.send('claim'),
  });
  add('online:keep-waiting', { icon: Clock, execute: ({ model }) => model.keepWaiting() });
}

function addSeatCommands(app: App, workspace: Workspace): void {
  const add = gameCommands(app, workspace, OnlineGame);
  add('online:take-seat', {
    className: 'primary',
    isVisible: ({ model }) => model.isWatching && model.online.freeSeat !== null,
    execute: ({ model }) => model.watch(false),
  });
  add('online:cancel', {
    icon: X,
    isVisible: ({ model }) => model.seat !== null && model.outcome.status === 'waiting',
    execute: ({ model }) => deleteNow(workspace, model.saved, LOBBY.canceled),
  });
  add('online:move-seat', {
    icon: Smartphone,
    menus: { Game: 45, More: 34 },
    isVisible: ({ model }) => model.seatLink !== null,
    execute: ({ model }) => new SeatDialog(model).open(),
  });
}

/** An offer must not go unseen while its button is out of view. */
function tellOfOffers({ commands, started }: App, workspace: Workspace): void {
  let dismissed: GameModel | undefined;
  workspace.happened.connect((_, { kind, model }) => {
    if (kind === 'offer') dismissed = undefined;
    if (kind === 'offer' && model !== workspace.current?.model)
      workspace.notices.show({ text: describeOffer(model) });
  });
  const offer = (): Content => {
    const tab = workspace.current;
    if (!tab?.holds(OnlineGame) || tab.scene.phase === 'online-over') return [];
    const { model } = tab;
    if (!model.online.hasOffer || !model.can('rematch') || model === dismissed) return [];
    const text = h.p({ role: 'alert' }, fitNames(describeOffer(model), model.content));
    const accept = commandButton(commands, 'online:rematch', 'link-button', { text: OFFER.accept });
    const dismiss = (): void => {
      dismissed = model;
      bar.update();
    };
    const close = button('icon-button', icon(X), dismiss, { 'aria-label': OFFER.later });
    return [h.aside({ className: 'notice', 'aria-label': OFFER.title }, text, accept, close)];
  };
  const bar = view('rematch-offer', [workspace.currentChanged], offer);
  void started.then(() => Widget.attach(bar, document.body));
}
