import type { Searcher } from '../model/search/questions';
import type { Plugin } from '../shell/app';
import { SearchThread } from '../shell/search-thread';
import { SEARCH } from '../shell/tokens';

/** By then the page has loaded, and is idle. */
const IDLE_MS = 1000;

/** The search of the larger boards, in a thread of its own. */
export const searchPlugin: Plugin<Searcher> = {
  id: 'tictactoe:search',
  provides: SEARCH,
  activate(app) {
    const thread = new SearchThread();
    void app.started.then(() => setTimeout(() => thread.start(), IDLE_MS));
    return thread.ask;
  },
};
