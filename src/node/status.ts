import type { OnlineGame } from '../model/online/online-game';
import { describeOnlineNews } from '../model/online/online-scene';

/** How an online game stands, for the terminal and MCP, which have no headline or buttons to say it. */
export function describeStatus(model: OnlineGame): string {
  if (model.saveState.kind === 'deleted') return 'This game was deleted.';
  const news = describeOnlineNews(model);
  if (news || model.seat === null || !model.isPlaying) return news;
  return model.isMyTurn ? 'Your move.' : 'Waiting for their move.';
}
