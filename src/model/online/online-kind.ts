import { isOnline } from '../../api/saved-game';
import { Tab } from '../game/tab';
import type { Notice } from '../notices';
import type { Workspace } from '../workspace';
import { OnlineGame } from './online-game';
import type { OnlineGames } from './online-games';
import { buildOnlineScene } from './online-scene';
import { sendOutbox } from './online-sync';

/** Teaches a workspace to open online games, and keeps the seats in step with it. */
export function addOnlineKind(workspace: Workspace, online: OnlineGames): void {
  const { client, tickets } = online;
  const { notices } = workspace;
  workspace.kinds.push({
    open(saved, link) {
      if (!isOnline(saved)) return undefined;
      const followsRematch = Boolean(link?.invitation ?? link?.seat);
      return new Tab(new OnlineGame(saved, online, followsRematch), buildOnlineScene);
    },
    read(link) {
      const secret = tickets.receive(link);
      return secret ? client.read(link.id, secret) : undefined;
    },
    receiveSeat: (link) => online.receiveSeat(link),
    findSeat: (saved) => (isOnline(saved) ? tickets.for(saved).seat : null),
    close: (saved) => isOnline(saved) && void sendOutbox(saved, online),
    forget: (id, nextId) => tickets.forget(id, nextId),
  });

  let refusal: Notice | null = null;
  online.refused.connect((_, text) => notices.show((refusal = { text })));
  workspace.opening.connect((_, link) => {
    tickets.receive(link);
    if (refusal) notices.dismiss(refusal);
  });
}
