#!/usr/bin/env node

import { readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { UnreachableError } from '../api/errors';
import { UsageError } from '../node/usage-error';
import { describeError } from '../util/errors';
import { analyzeBoards } from './analyze';
import { HELP } from './help';
import { list } from './list';
import { match } from './match';
import { type OptionName, Options } from './options';
import { join, play, resume } from './play';
import { print, warn } from './terminal';

interface Subcommand {
  readonly run: (options: Options, ...words: string[]) => Promise<number>;
  /** The words that follow it. One in brackets may be left out. */
  readonly words: readonly string[];
  readonly options: readonly OptionName[];
}

const SETTINGS: OptionName[] = ['server', 'api-key', 'llm-url', 'llm-model', 'llm-timeout'];

const COMMANDS = new Map<string, Subcommand>([
  ['play', { run: play, words: [], options: ['x', 'o', 'first', 'seed', 'variant'] }],
  ['list', { run: list, words: [], options: ['search', 'all', 'variant'] }],
  ['resume', { run: resume, words: ['ID'], options: ['seed', 'variant'] }],
  ['join', { run: join, words: ['LINK'], options: ['name', 'variant'] }],
  [
    'analyze',
    { run: analyzeBoards, words: ['[BOARD]'], options: ['json', 'first', 'variant', 'file'] },
  ],
  ['match', { run: match, words: ['A', 'B'], options: ['games', 'seed', 'variant'] }],
  ['mcp', { run: mcp, words: [], options: ['http'] }],
]);

/** Runs a command line, and returns its exit code. */
export function main(args: string[], env: NodeJS.ProcessEnv): Promise<number> {
  return dispatch(args, env).catch(explain);
}

async function dispatch(args: string[], env: NodeJS.ProcessEnv): Promise<number> {
  const options = new Options(args, env);
  const [name = 'play', ...words] = options.words;
  if (options.given.help || options.given.version || name === 'help') {
    print(options.given.version ? version() : HELP);
    return 0;
  }
  const command = COMMANDS.get(name);
  if (!command) throw new UsageError(`There is no command “${name}”.`);
  const known: readonly string[] = [...SETTINGS, ...command.options];
  const stray = Object.keys(options.given).find((option) => !known.includes(option));
  if (stray) throw new UsageError(`${name} does not take --${stray}.`);
  const needed = command.words.filter((word) => !word.startsWith('['));
  if (words.length < needed.length || words.length > command.words.length) {
    throw new UsageError(`Usage: ${['tictactoe', name, ...command.words].join(' ')}`);
  }
  return command.run(options, ...words);
}

async function mcp(options: Options): Promise<number> {
  // Loaded only now, because the SDK takes longer to load than other commands take to run.
  const { serve } = await import('../mcp/serve.js');
  const { GameDirectory } = await import('../mcp/game-directory.js');
  const port = options.number('http', 0, 65_535);
  const server = options.hasServer ? options.server : null;
  await serve(new GameDirectory(server, options.llm, options.stateFolder('mcp')), version(), port);
  return 0;
}

function version(): string {
  const manifest = readFileSync(joinPath(__dirname, '../../package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

function explain(error: unknown): number {
  warn(`tictactoe: ${describeError(error)}`);
  if (error instanceof UnreachableError) warn('Check that it runs, and its address (--server).');
  if (error instanceof UsageError) warn('See tictactoe --help.');
  return error instanceof UsageError ? 2 : 1;
}

function exit(code: number, error?: NodeJS.ErrnoException | null): never {
  // The reader of a pipe, such as `head`, may leave before we have finished.
  if (!error || error.code === 'EPIPE') process.exit(code);
  process.exit(explain(`The output could not be written. ${error.message}`));
}

if (require.main === module) {
  process.stdout.on('error', (error: Error) => exit(0, error));
  void main(process.argv.slice(2), process.env).then((code) =>
    process.stdout.write('', () => exit(code, process.stdout.errored)),
  );
}
