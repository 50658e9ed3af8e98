import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

/** A reply in the shape that OpenAI and Mistral document. */
export const completion = (content: unknown) => ({
  id: 'chatcmpl-1',
  object: 'chat.completion',
  model: 'test',
  choices: [{ index: 0, message: { role: 'assistant', content }, finish_reason: 'stop' }],
});

/** For another process, which MSW cannot reach: gives these replies in turn, and then 401. */
export async function serveCompletions(...replies: string[]) {
  const keys: unknown[] = [];
  const server = createServer((request, response) => {
    keys.push(request.headers.authorization);
    const reply = replies.shift();
    response.writeHead(reply ? 200 : 401, { Connection: 'close' });
    response.end(JSON.stringify(completion(reply)));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`;
  return { keys, args: ['--llm-url', url, '--llm-model', 'tiny'] };
}
