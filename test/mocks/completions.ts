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

/**
 * For another process, which MSW cannot reach: gives these replies in turn, and then 401. For null it
 * stays silent, and `hungUp` counts the clients that then gave up.
 */
export async function serveCompletions(...replies: (string | null)[]) {
  const keys: unknown[] = [];
  const hungUp: unknown[] = [];
  const server = createServer((request, response) => {
    keys.push(request.headers.authorization);
    const reply = replies.shift();
    if (reply === null) return void response.on('close', () => hungUp.push(request.url));
    response.writeHead(reply ? 200 : 401, { Connection: 'close' });
    response.end(JSON.stringify(reply ? completion(reply) : { error: { message: 'No credit.' } }));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`;
  return { keys, hungUp, args: ['--llm-url', url, '--llm-model', 'tiny'] };
}
