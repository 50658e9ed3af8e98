import { delay, http, HttpResponse } from 'msw';
import { languageModelPlayer } from '../../src';
import { completion } from '../mocks/completions';
import { mockNetwork } from '../mocks/network';
import { played } from '../support/games';
import { until } from '../support/until';

const network = mockNetwork();
const MOVE = '{"square": "bottom right", "remark": "Your turn."}';
const [CHOSEN, MEDIUMS_BLOCK] = [8, 2];

const says = (content: unknown) => () => HttpResponse.json(completion(content));
const refuses =
  (status: number, wait = '0') =>
  () =>
    HttpResponse.json(
      { error: { message: 'Bad key: sk-secret' } },
      { status, headers: { 'Retry-After': wait } },
    );

async function play(replies: (() => Response | Promise<Response>)[], options = {}) {
  const requests: { url: string; key: string | null; body: { messages: object[] } }[] = [];
  const told: string[] = [];
  network.use(
    http.post('http://llm.test/v1/chat/completions', async ({ request }) => {
      const reply = replies[Math.min(requests.length, replies.length - 1)];
      requests.push({
        url: request.url,
        key: request.headers.get('Authorization'),
        body: await request.json(),
      });
      return reply();
    }),
  );
  const tell = (text: string) => told.push(text);
  const endpoint = {
    baseUrl: 'http://llm.test/v1/',
    model: 'tiny',
    apiKey: 'sk-secret',
    ...options,
  };
  const player = languageModelPlayer({ ...endpoint, onRemark: tell, onFallback: tell });
  return { square: await player(played([0, 4, 1])), requests, told };
}

test.each([
  ['plain JSON', MOVE],
  ['a code fence', `Sure!\n\`\`\`json\n${MOVE}\n\`\`\``],
  ['thoughts in tags', `<think>{"square": "center"}?</think>${MOVE}`],
  [
    'Mistral’s chunks',
    [
      { type: 'thinking', thinking: [{ type: 'text', text: '{' }] },
      { type: 'text', text: MOVE },
    ],
  ],
])('reads a move and a remark from %s', async (_, content) => {
  expect(await play([says(content)])).toMatchObject({
    square: CHOSEN,
    told: ['Your turn.'],
    requests: [{ key: 'Bearer sk-secret', body: { model: 'tiny' } }],
  });
});

test('an illegal move is explained to the model, which tries again', async () => {
  const { square, requests } = await play([says('{"square": "center"}'), says(MOVE)]);
  expect(square).toBe(CHOSEN);
  expect(requests[1].body.messages.at(-1)).toEqual({
    role: 'user',
    content: 'The center square is taken.',
  });
});

test('a 429 is tried again', async () => {
  expect(await play([refuses(429), says(MOVE)])).toMatchObject({ square: CHOSEN });
});

test.each([
  ['prose', says('I resign.'), 3, 'The reply was not JSON with a square’s name.'],
  ['null content', says(null), 3, 'Its reply was empty.'],
  ['a web page', () => HttpResponse.html('<p>'), 3, 'Its reply was empty.'],
  ['429 every time', refuses(429), 3, 'It answered with error 429: Bad key: …'],
  ['a wrong key', refuses(401), 1, 'It answered with error 401: Bad key: …'],
  [
    'a long wait',
    refuses(429, '600'),
    1,
    'It answered with error 429: Bad key: … It asks for a wait of 600 seconds.',
  ],
  ['no connection', HttpResponse.error, 3, 'It could not be reached.'],
])('after %s, Medium moves and the player is told', async (_, reply, attempts, reason) => {
  const { square, requests, told } = await play([reply]);
  expect([square, requests.length]).toEqual([MEDIUMS_BLOCK, attempts]);
  expect(told).toEqual([`tiny gave no move, so Medium played for it. ${reason}`]);
});

test('a model that never answers does not stall the game', async () => {
  const { square, told } = await play([() => delay(1000).then(says(MOVE))], { timeoutMs: 20 });
  expect([square, told]).toEqual([MEDIUMS_BLOCK, [expect.stringContaining('It took too long.')]]);
});

test('a remark is short, and holds no control codes', async () => {
  const reply = JSON.stringify({ square: '9', remark: `\x1b[2J${'a'.repeat(900)}` });
  expect((await play([says(reply)])).told).toEqual([`[2J${'a'.repeat(197)}`]);
});

test('a 429 is not tried again before the time that it names', async () => {
  const timers = jest.spyOn(globalThis, 'setTimeout');
  const playing = play([refuses(429, '20'), says(MOVE)]);
  const pause = () => timers.mock.calls.findIndex(([, ms]) => ms === 20_000);
  await until(() => expect(pause()).not.toBe(-1));
  clearTimeout(timers.mock.results[pause()].value);
  timers.mock.calls[pause()][0]();
  timers.mockRestore();
  expect(await playing).toMatchObject({ square: CHOSEN, requests: [{}, {}] });
});

test.each([
  'http://llm.test/v1?api-version=7',
  'http://llm.test/v1/chat/completions?api-version=7',
])('the query of %s is kept', async (baseUrl) => {
  const { requests } = await play([says(MOVE)], { baseUrl });
  expect(requests[0].url).toBe('http://llm.test/v1/chat/completions?api-version=7');
});

test('a reply that never ends is cut off', async () => {
  const pull = (stream) => stream.enqueue(new Uint8Array(1_000_000));
  const { told } = await play([() => new Response(new ReadableStream({ pull })), says(MOVE)]);
  expect(told).toEqual(['Your turn.']);
});
