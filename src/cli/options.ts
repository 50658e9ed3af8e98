import { homedir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { isApiKey } from '../api/connection';
import type { Player } from '../engine/rules/board';
import type { Rules } from '../engine/rules/rules';
import { getRules } from '../engine/rules/variants';
import type { Asking } from '../llm/completions';
import type { Server } from '../node/connect';
import { UsageError } from '../node/usage-error';
import { describeError } from '../util/errors';

export const DEFAULT_SERVER = 'http://localhost:8080';

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;

const OPTIONS = {
  x: text,
  o: text,
  first: text,
  variant: text,
  name: text,
  search: text,
  file: text,
  all: flag,
  json: flag,
  games: text,
  seed: text,
  http: text,
  server: text,
  'api-key': text,
  'llm-url': text,
  'llm-model': text,
  'llm-timeout': text,
  help: { ...flag, short: 'h' },
  version: { ...flag, short: 'v' },
} as const;

export type OptionName = keyof typeof OPTIONS;

/** The command line, with the environment behind it. Each getter checks what it reads. */
export class Options {
  readonly words: string[];
  readonly given: Partial<Record<OptionName, string | boolean>>;

  constructor(
    args: string[],
    private readonly env: NodeJS.ProcessEnv,
  ) {
    // A board such as ----X---- would pass for an option.
    const boards = args.filter((arg) => /^-[-xo._/]{8,10}$/i.test(arg));
    try {
      const rest = args.filter((arg) => !boards.includes(arg));
      const parsed = parseArgs({ args: rest, options: OPTIONS, allowPositionals: true });
      this.words = [...parsed.positionals, ...boards];
      this.given = parsed.values;
    } catch (error) {
      throw new UsageError(`${describeError(error).split(/\.\s/)[0] ?? ''}.`);
    }
  }

  text(name: OptionName): string | undefined {
    const value = this.given[name];
    return typeof value === 'string' ? value.trim() : undefined;
  }

  number(name: OptionName, min: number, max: number, value = this.text(name)): number | undefined {
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw new UsageError(`--${name} takes a whole number from ${min} to ${max}.`);
  }

  get firstPlayer(): Player {
    const mark = (this.text('first') ?? 'x').toLowerCase();
    if (mark !== 'x' && mark !== 'o') throw new UsageError('--first takes x or o.');
    return mark === 'x' ? 0 : 1;
  }

  get rules(): Rules {
    return rulesNamed(this.text('variant') ?? 'classic');
  }

  /** What to list: `all`, or variants separated by commas. */
  get variants(): string | undefined {
    const names = this.text('variant')?.split(',');
    return names?.map((name) => (/^all$/i.test(name) ? 'all' : rulesNamed(name).variant)).join();
  }

  get seed(): number {
    return this.number('seed', 0, 2 ** 32 - 1) ?? Math.floor(Math.random() * 1_000_000);
  }

  /** Whether the user has named a server, rather than left it at the default. */
  get hasServer(): boolean {
    return Boolean(this.#setting('server'));
  }

  get server(): Server {
    const url = this.#url('server') ?? DEFAULT_SERVER;
    const apiKey = this.#setting('api-key');
    if (apiKey && !isApiKey(apiKey)) throw new UsageError('An API key is ASCII, with no spaces.');
    return { url: url.replace(/(\/api\/games)?\/*([?#].*)?$/, '/'), apiKey };
  }

  get llm(): Asking | null {
    const baseUrl = this.#url('llm-url');
    const model = this.#setting('llm-model');
    const seconds = this.number('llm-timeout', 1, 600, this.#setting('llm-timeout'));
    if (!baseUrl && !model) return null;
    if (!baseUrl || !model) throw new UsageError('Give both --llm-url and --llm-model.');
    const timeoutMs = seconds && seconds * 1000;
    const timeoutAdvice = 'If the model is slow or still loading, raise --llm-timeout.';
    return { baseUrl, model, apiKey: this.env.TICTACTOE_LLM_KEY, timeoutMs, timeoutAdvice };
  }

  /** Where the seats of online games are kept. */
  stateFolder(name: string): string {
    const { XDG_STATE_HOME, LOCALAPPDATA } = this.env;
    const root = [XDG_STATE_HOME, LOCALAPPDATA].find(Boolean) ?? join(homedir(), '.local/state');
    return join(root, 'lumino-tictactoe', name);
  }

  #setting(name: OptionName): string | undefined {
    const value = this.text(name) ?? this.env[`TICTACTOE_${name.toUpperCase().replace('-', '_')}`];
    return value?.trim() === '' ? undefined : value?.trim();
  }

  #url(name: OptionName): string | undefined {
    const url = this.#setting(name);
    if (url === undefined || (/^https?:\/\//i.test(url) && URL.canParse(url))) return url;
    throw new UsageError(`--${name} takes an address that begins with http:// or https://.`);
  }
}

function rulesNamed(name: string): Rules {
  try {
    return getRules(name.trim().toLowerCase().replace('×', 'x'));
  } catch (error) {
    throw new UsageError(describeError(error));
  }
}
