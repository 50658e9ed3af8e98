/** What the terminal and the MCP server of release 5c26689 answered. Only add to this. */

import { run, startAssistant } from '../cli/in-process';
import { User } from '../support/cli';
import { TestServer } from '../support/server';
import { loadDatabase, loadSeats, readSample } from './samples';

/** What is said of an absent opponent depends on how long the server has run. */
const PRESENCE = /^(Waiting for their move|Alice has left)\..*\n/gm;

let user: User;
let server: TestServer;

/** The terminal and the assistant both change games, so each gets the database afresh. */
function useSampleServer() {
  beforeAll(async () => {
    user = new User();
    server = await loadDatabase('5c26689', new TestServer()).start();
    loadSeats('5c26689', user.home, server.url);
  });
  afterAll(() => Promise.all([user.dispose(), server.dispose()]));
}

describe('the terminal', () => {
  useSampleServer();

  // `$` marks a command, `<` its input and `!` its standard error. SERVER/ is the server's address.
  const [help, ...transcripts] = readSample('5c26689', 'terminal.txt').split(/^(?=\$ )/m);

  test('--help still names each command and flag', async () => {
    const names = (text: string) => text.match(/(?<=^ {2})[a-z]+|--[a-z-]+/gm)!;
    const { out } = await run(['--help']);
    expect(names(out)).toEqual(expect.arrayContaining(names(help)));
  });

  test.each(transcripts.map((text) => [text.split('\n')[0], text]))('%s', async (command, text) => {
    const args = command.replace('SERVER/', server.url).split(' ').slice(2);
    const typed = text.match(/^< .*\n/gm)?.join('') ?? '';
    const input = typed.replace(/^< /gm, '');
    const isOnline = / join | resume claimed /.test(command);
    const { code, out, err } = await (isOnline ? user.run(args, input) : run(args, input));
    const printed = (out + err.replace(/.*\n/g, '! $&')).replaceAll(server.url, 'SERVER/');
    const transcript = `${command}\n${typed}${printed}(exit code ${code})`;
    expect(transcript.replace(PRESENCE, '')).toBe(text.replace(PRESENCE, '').trimEnd());
  });
});

describe('the MCP server', () => {
  useSampleServer();

  test('has the same instructions, tools and schemas', async () => {
    const { instructions, tools } = JSON.parse(readSample('5c26689', 'mcp-tools.json'));
    // The sample gives an output schema that repeats as the name of the first tool that has it.
    for (const tool of Object.values<{ outputSchema: unknown }>(tools)) {
      if (typeof tool.outputSchema === 'string') {
        tool.outputSchema = tools[tool.outputSchema].outputSchema;
      }
    }
    const { client } = await startAssistant();
    const listed = (await client.listTools()).tools;
    expect(Object.fromEntries(listed.map((tool) => [tool.name, tool]))).toMatchObject(tools);
    expect(client.getInstructions()).toBe(instructions);
  });

  test('gives the same answers', async () => {
    const { client } = await user.assistant(['--server', server.url]);
    // CREATED stands for the id of the latest new game.
    let id = 'CREATED';
    for (const call of JSON.parse(readSample('5c26689', 'mcp-calls.json'))) {
      const input = JSON.parse(JSON.stringify(call.input).replace('CREATED', id));
      const result = await client.callTool({ name: call.name, arguments: input });
      if (call.name === 'create_game' && !result.isError) {
        id = (result.structuredContent as { id: string }).id;
      }
      const answer = JSON.parse(JSON.stringify(result).replaceAll(id, 'CREATED'));
      expect({ ...call, answer }).toMatchObject(call);
      expect(answer.isError).toBe(call.answer.isError);
    }
  });
});
