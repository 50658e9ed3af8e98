/** The thread in which the browser searches. A message without a question cancels the one with its id. */

import { answerQuestion } from './model/search/answering';
import type { WorkerReply, WorkerRequest } from './shell/search-thread';
import { messageOf } from './util/errors';

const running = new Map<number, AbortController>();

self.onmessage = async ({ data: { id, question } }: MessageEvent<WorkerRequest>): Promise<void> => {
  running.get(id)?.abort();
  if (!question) return;
  const abort = new AbortController();
  running.set(id, abort);
  const reply = (content: Omit<WorkerReply, 'id'>): void => self.postMessage({ id, ...content });
  try {
    reply({ answer: await answerQuestion(question, abort.signal) });
  } catch (error) {
    reply({ problem: messageOf(error) });
  }
  running.delete(id);
};
