import { ArrowRight, Flag, MessageCircle, RotateCw } from 'lucide';
import { OnlineClient } from '../api/online-client';
import type { Access } from '../model/access';
import { SafeStorage } from '../model/base/storage';
import type { Notice } from '../model/notices';
import { OnlineGames } from '../model/online/online-games';
import { SeatStore } from '../model/online/seat-store';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import type { GameDock } from '../shell/dock';
import { gameCommands, performs } from '../shell/game-commands';
import { ACCESS, DOCK, ONLINE, WORKSPACE } from '../shell/tokens';
import { confirmResigning } from '../widgets/dialogs/resign-dialog';
import { ChatWidget } from '../widgets/online/chat';
import { LobbyWidget } from '../widgets/online/lobby';

/** Playing by link: the invitation, the chat, resigning and the rematch. */
export const onlinePlugin: Plugin<OnlineGames> = {
  id: 'tictactoe:online',
  autoStart: true,
  requires: [WORKSPACE, DOCK, ACCESS],
  provides: ONLINE,
  activate(app, workspace: Workspace, dock: GameDock, { connection }: Access) {
    const seats = new SeatStore(new SafeStorage(() => localStorage));
    const online = new OnlineGames(new OnlineClient(connection), seats);
    let refusal: Notice | null = null;
    online.refused.connect((_, text) => workspace.notices.show((refusal = { text })));
    workspace.opening.connect(() => refusal && workspace.notices.dismiss(refusal));
    workspace.online = online;

    dock.panelAdded.connect((_, panel) =>
      panel.addToStage(new LobbyWidget(panel.series, app.settings)),
    );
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
      label: 'Rematch',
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
    add('online:chat', {
      label: (model) => (model?.chat?.unread ? `Chat (${model.chat.unread})` : 'Chat'),
      icon: MessageCircle,
      keywords: 'message talk',
      menus: { Game: 43 },
      hides: true,
      button: { rank: 0, isShown: ({ chat }) => chat !== null },
      isEnabled: ({ chat }) => chat !== null,
      execute: () => app.shell.reveal('chat'),
    });
    return online;
  },
};
