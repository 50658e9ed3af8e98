import { h } from '@lumino/virtualdom';
import { Widget } from '@lumino/widgets';
import { ArrowRight, Clock, Flag, MessageCircle, RotateCw, Smartphone, Trophy, X } from 'lucide';
import { OnlineClient } from '../api/online-client';
import type { Access } from '../model/access';
import { SafeStorage } from '../model/base/storage';
import type { Coach } from '../model/coach/coach';
import type { GameModel } from '../model/game/game-model';
import { fitNames, offerSentence } from '../model/game/phrases';
import type { Notice } from '../model/notices';
import { OnlineGame } from '../model/online/online-game';
import { OnlineGames } from '../model/online/online-games';
import { SeatStore } from '../model/online/seat-store';
import { deleteWithUndo } from '../model/saving/deletion';
import type { Workspace } from '../model/workspace';
import type { App, Plugin } from '../shell/app';
import type { GameDock } from '../shell/dock';
import { gameCommands, performs } from '../shell/game-commands';
import { ACCESS, COACH, DOCK, ONLINE, WORKSPACE } from '../shell/tokens';
import { commandButton, CommandId } from '../widgets/base/commands';
import { type Content, view } from '../widgets/base/view';
import { confirmResigning } from '../widgets/dialogs/resign-dialog';
import { SeatDialog } from '../widgets/dialogs/seat-dialog';
import { chatBubble, ChatWidget } from '../widgets/online/chat';
import { LobbyWidget } from '../widgets/online/lobby';

/** Playing by link: the invitation, the chat, resigning and the rematch. */
export const onlinePlugin: Plugin<OnlineGames> = {
  id: 'tictactoe:online',
  autoStart: true,
  requires: [WORKSPACE, DOCK, ACCESS],
  optional: [COACH],
  provides: ONLINE,
  activate(app, workspace: Workspace, dock: GameDock, { connection }: Access, coach: Coach | null) {
    const seats = new SeatStore(new SafeStorage(() => localStorage));
    const online = new OnlineGames(new OnlineClient(connection), seats);
    let refusal: Notice | null = null;
    online.refused.connect((_, text) => workspace.notices.show((refusal = { text })));
    workspace.opening.connect(() => refusal && workspace.notices.dismiss(refusal));
    workspace.online = online;

    dock.panelAdded.connect((_, panel) => {
      panel.addToStage(new LobbyWidget(panel.series, app.settings));
      panel.addUnderBoard(chatBubble(panel.series, app.commands));
    });
    const isAvailable = (): boolean => Boolean(workspace.current?.chat);
    const chat = new ChatWidget(workspace);
    app.shell.addPanel('chat', chat, { area: 'right', index: 1, isAvailable });

    const add = gameCommands(app, workspace);
    add('online:resign', {
      ...performs('resign', { rank: 9 }),
      label: 'Resign',
      icon: Flag,
      keywords: 'give up quit',
      menus: { Game: 40 },
      hides: true,
      execute: confirmResigning,
    });
    add('online:rematch', {
      ...performs('rematch', { rank: 9, className: 'primary' }),
      label: (model) => (model?.hasOffer ? 'Accept rematch' : 'Rematch'),
      icon: RotateCw,
      menus: { Game: 41 },
      hides: true,
    });
    add('online:next-game', {
      ...performs('next-game', { rank: 9, className: 'primary' }),
      label: 'Next game',
      icon: ArrowRight,
      menus: { Game: 42 },
      hides: true,
    });
    add(CommandId.chat, {
      label: (model) => (model?.chat?.unread ? `Chat (${model.chat.unread})` : 'Chat'),
      icon: MessageCircle,
      keywords: 'message talk',
      menus: { Game: 43 },
      hides: true,
      isEnabled: ({ chat }) => chat !== null,
      execute: () => app.shell.reveal('chat'),
    });
    add('online:claim', {
      ...performs('claim', { rank: 9, className: 'primary' }),
      label: 'Claim the win',
      icon: Trophy,
      menus: { Game: 44, Menu: 15 },
      hides: true,
    });
    add('online:keep-waiting', {
      ...performs('keep-waiting', { rank: 8 }),
      label: 'Keep waiting',
      icon: Clock,
    });
    const isGone = ({ saveState }: GameModel): boolean => saveState.kind === 'deleted';
    app.gameButtons.push({
      command: CommandId.newGame,
      rank: 9,
      className: 'primary',
      isShown: isGone,
    });
    tellOfOffers(app, workspace, coach);
    addSeatCommands(app, workspace);
    return online;
  },
};

/** An offer must not go unseen while its button is out of view. */
function tellOfOffers({ commands, started }: App, workspace: Workspace, coach: Coach | null): void {
  workspace.happened.connect((_, { kind, model }) => {
    if (kind === 'offer' && model !== workspace.current)
      workspace.notices.show({ text: offerSentence(model) });
  });
  const offer = (): Content => {
    const model = workspace.current;
    if (!model?.hasOffer || !(model.isViewingPast || coach?.isReviewing(model))) return [];
    const text = h.p({ role: 'alert' }, fitNames(offerSentence(model), model.content));
    const accept = commandButton(commands, 'online:rematch', 'link-button', { text: 'Accept' });
    return [h.aside({ className: 'notice', 'aria-label': 'Offer' }, text, accept)];
  };
  const bar = view('offer', [workspace.changed, coach?.changed], offer);
  void started.then(() => Widget.attach(bar, document.body));
}

function addSeatCommands(app: App, workspace: Workspace): void {
  const { notices } = workspace;
  const add = gameCommands(app, workspace);
  add('online:take-seat', {
    ...performs('take-seat', { rank: 9, className: 'primary' }),
    label: 'Take the free seat',
  });
  add('online:cancel', {
    label: 'Cancel the invitation',
    icon: X,
    button: { rank: 9, isShown: ({ lobby }) => lobby?.role === 'host' },
    execute: ({ state }) => {
      if (state.kind !== 'online') return;
      deleteWithUndo(workspace, state.saved);
      notices.show({ text: 'The invitation is canceled.' }); // This ends the chance to undo.
    },
  });

  const isAtRisk = (model: GameModel): boolean => model instanceof OnlineGame && model.isSeatAtRisk;
  add('online:move-seat', {
    label: 'Continue on another device',
    icon: Smartphone,
    keywords: 'phone seat transfer qr',
    menus: { Game: 45, Menu: 16 },
    hides: true,
    isEnabled: (model) => model instanceof OnlineGame && model.seatLink !== null,
    execute: (model) => model instanceof OnlineGame && new SeatDialog(model).open(),
  });
  const warning = (): Content => {
    if (!workspace.current || !isAtRisk(workspace.current)) return [];
    const text = 'This browser cannot store your seat, so a reload loses it.';
    return [
      h.span({ role: 'alert' }, text),
      commandButton(app.commands, 'online:move-seat', 'link-button', { text: 'Get its link' }),
    ];
  };
  app.shell.statusBar.addWidget(view('seat-warning', [workspace.changed], warning));
}
