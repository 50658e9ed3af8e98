/** The commands that sit down at a game: play, resume and join. */

import { HttpStore } from '../api/http-store';
import { cleanName, MAX_NAME } from '../api/names';
import type { GameContent, SavedGame } from '../api/store';
import type { Player } from '../engine/rules/board';
import { Game } from '../engine/rules/game';
import type { Level } from '../engine/search/levels';
import { seededRandom } from '../engine/search/random';
import { answerChat } from '../llm/player';
import { freshState, LocalGame } from '../model/game/local-game';
import { SaveQueue } from '../model/saving/save-queue';
import { connect, type Server } from '../node/connect';
import { type Address, joinGame, readAddress, seatStoreFor } from '../node/joining';
import { asOpponent, Opponents } from '../node/opponents';
import { UsageError } from '../node/usage-error';
import { isLongerThan } from '../util/text';
import { DEFAULT_SERVER, type Options } from './options';
import { runPrompt } from './prompt';
import { Terminal } from './terminal';

export function play(options: Options): Promise<number> {
  const opponents = new Opponents(options.llm, seededRandom(options.seed));
  const describe = (player: Player): { name: string; level: Level | null } => {
    const who = options.text(player === 0 ? 'x' : 'o') ?? '';
    const opponent = asOpponent(who);
    return opponent ? opponents.describe(opponent) : { name: checkName(who, player), level: null };
  };
  const [x, o] = [describe(0), describe(1)];
  const game = Game.start(options.firstPlayer);
  const content = { game, players: [x.name, o.name], computer: [x.level, o.level] } as const;
  return playHere(options, options.server, content);
}

export async function resume(options: Options, id: string): Promise<number> {
  const address: Address = id.includes('://')
    ? readAddress(id, options.server)
    : { id, server: options.server };
  const { server } = address;
  const isJoined =
    address.invitation ??
    seatStoreFor(server, options.stateFolder('terminal')).secretOf(address.id);
  const saved = isJoined ? null : await new HttpStore(connect(server)).read(address.id);
  if (!saved || saved.online) return playOnline(options, address);
  if (!saved.game) throw new Error(`No game reaches that board. ${saved.problem}`);
  return playHere(options, server, saved, saved);
}

export function join(options: Options, link: string): Promise<number> {
  return playOnline(options, readAddress(link, options.server));
}

function playHere(
  options: Options,
  server: Server,
  content: GameContent,
  saved?: SavedGame,
): Promise<number> {
  const opponents = new Opponents(options.llm, seededRandom(options.seed));
  const terminal = new Terminal();
  const saves = new SaveQueue(new HttpStore(connect(server)));
  if (saved) saves.accept(saved);
  const model = new LocalGame(freshState(content, saved?.id), {
    saves,
    computer: (level, player) =>
      opponents.player(opponents.at(content, player) ?? level, (text) => terminal.say(text)),
    thinkingMs: terminal.isInteractive ? undefined : 0,
    savesOnRequest: !options.hasServer,
  });
  reportSaves(model, terminal, server);

  const llm = opponents.modelIn(content);
  const say =
    llm &&
    (async (text: string) =>
      terminal.say(`${llm.model}: ${await answerChat(llm, model.game, text)}`));
  // An earlier game's save may still be on its way.
  const unsent = (): string | false =>
    [...saves.records.values()].some(({ pending }) => pending) && 'A game could not be saved.';
  return runPrompt({ model, terminal, say, unsent });
}

async function playOnline(options: Options, address: Address): Promise<number> {
  const name = options.text('name') ?? '';
  checkName(name, 0);
  const model = await joinGame(address, name, options.stateFolder('terminal'));
  const terminal = new Terminal();
  model.refused.connect((_, reason) => terminal.say(reason));
  const say = model.chat && ((text: string) => model.chat?.say(text));
  const unsent = (): string | false =>
    model.hasUnsent && 'Not all was sent. Join again to send it.';
  return runPrompt({ model, terminal, say, unsent });
}

function reportSaves(model: LocalGame, terminal: Terminal, { url }: Server): void {
  let last = '';
  model.changed.connect(() => {
    const { id, saveState: state } = model;
    if (state.kind === 'conflict') {
      terminal.say('This game was changed elsewhere, so yours goes on as a copy.');
      model.saveAsCopy();
    }
    const command = `tictactoe resume ${id}${url === `${DEFAULT_SERVER}/` ? '' : ` --server ${url}`}`;
    const saved = state.kind === 'saved' ? `Saved. To open it again: ${command}` : last;
    const report = 'reason' in state ? `Not saved yet. ${state.reason}` : saved;
    if (report !== last) terminal.say(report);
    last = report;
  });
}

function checkName(name: string, player: Player): string {
  if (!isLongerThan(name, MAX_NAME)) return cleanName(name, player);
  throw new UsageError(`A name can have up to ${MAX_NAME} characters.`);
}
