import { JsonApiStore } from '../../api/jsonapi-store';
import { type GameModel, isWaitingFor } from '../game/game-model';
import type { OnlineGames } from '../online/online-games';
import type { Workspace } from '../workspace';

/** Tells the list of saved games of this browser's seats, and of each change in an open online game. */
export function followSeats(workspace: Workspace, { client, tickets }: OnlineGames): void {
  const { savedGames } = workspace;
  const store = new JsonApiStore(client.connection);
  savedGames.seats = {
    has: (id) => tickets.get(id).seat !== null,
    isWaiting(saved) {
      // An open game knows of a move that is still on its way, but may be behind the list.
      const open = workspace.find(saved.id)?.model;
      if (open?.saved?.version === saved.version) return open.isWaitingForMe;
      return isWaitingFor(workspace.findSeat(saved)?.player ?? null, saved);
    },
    readGames: () =>
      client.connection.isPublic
        ? store.listRunning()
        : store.listCurrent(tickets.ids.filter((id) => tickets.get(id).seat)),
  };
  const follow = ({ id, saved, saveState }: GameModel): void => {
    if (saveState.kind === 'deleted') savedGames.drop(id);
    else if (saved) savedGames.follow(saved);
  };
  workspace.forEachTab((tab) => {
    if (!tab.model.online) return;
    follow(tab.model);
    tab.changed.connect(() => follow(tab.model));
  });
}
