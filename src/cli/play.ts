/** The commands that sit down at a game: play, resume and join. */

import type { Connection } from '../api/connection';
import { HttpStore } from '../api/http-store';
import type { GameLink } from '../api/links';
import { cleanName, codePoints, MAX_NAME } from '../api/names';
import type { GameContent, SavedGame } from '../api/store';
import { type Player, PLAYERS } from '../engine/board';
import { Game } from '../engine/game';
import type { Level } from '../engine/levels';
import { seededRandom } from '../engine/random';
import { answerChat } from '../llm/player';
import { freshState, LocalGame } from '../model/local-game';
import { SaveQueue } from '../model/save-queue';
import { connect } from '../node/connect';
import { asOpponent, Opponents } from '../node/opponents';
import { followLink, joinGame, ticketsIn } from '../node/seats';
import { type Options, UsageError } from './options';
import { runSession } from './session';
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
  return playHere(options, connect(options.server), content);
}

export async function resume(options: Options, id: string): Promise<number> {
  const [connection, link] = id.includes('://')
    ? followLink(id, options.server)
    : [connect(options.server), { id }];
  const saved = await new HttpStore(connection).read(link.id);
  if (!saved.game) throw new Error(`No game reaches that board. ${saved.problem}`);
  return saved.online
    ? playOnline(options, connection, link)
    : playHere(options, connection, saved, saved);
}

export function join(options: Options, link: string): Promise<number> {
  return playOnline(options, ...followLink(link, options.server));
}

function playHere(
  options: Options,
  connection: Connection,
  content: GameContent,
  saved?: SavedGame,
): Promise<number> {
  const opponents = new Opponents(options.llm, seededRandom(options.seed));
  const terminal = new Terminal();
  const saves = new SaveQueue(new HttpStore(connection));
  if (saved) saves.accept(saved);
  const model = new LocalGame(freshState(content, saved?.id), {
    saves,
    computer: (level, player) =>
      opponents.player(opponents.at(content, player) ?? level, (text) => terminal.say(text)),
    thinkingMs: terminal.isInteractive ? undefined : 0,
    savesOnRequest: !options.hasServer,
  });
  reportSaves(model, terminal);

  const { llm } = opponents;
  const say =
    llm && PLAYERS.some((player) => opponents.at(content, player) === 'llm')
      ? async (text: string) =>
          terminal.say(`${llm.model}: ${await answerChat(llm, model.game, text)}`)
      : undefined;
  return runSession({ model, terminal, say });
}

async function playOnline(
  options: Options,
  connection: Connection,
  link: GameLink,
): Promise<number> {
  const name = options.text('name') ?? '';
  checkName(name, 0);
  const model = await joinGame(connection, link, name, ticketsIn(options.stateFolder('terminal')));
  const terminal = new Terminal();
  model.refused.connect((_, reason) => terminal.say(reason));
  const say = model.chat ? (text: string) => model.chat?.say(text) : undefined;
  return runSession({ model, terminal, say });
}

function reportSaves(model: LocalGame, terminal: Terminal): void {
  let last = '';
  model.changed.connect(() => {
    const state = model.saveState;
    if (state.kind === 'conflict') {
      terminal.say('This game was changed elsewhere, so yours goes on as a copy.');
      model.saveAsCopy();
    }
    const saved =
      state.kind === 'saved' ? `Saved. To go on later: tictactoe resume ${model.id}` : last;
    const report = 'reason' in state ? `Not saved yet. ${state.reason}` : saved;
    if (report !== last) terminal.say(report);
    last = report;
  });
}

function checkName(name: string, player: Player): string {
  if (codePoints(name.trim()).length <= MAX_NAME) return cleanName(name, player);
  throw new UsageError(`A name can have up to ${MAX_NAME} characters.`);
}
