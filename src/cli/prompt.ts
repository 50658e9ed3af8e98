import { once } from 'node:events';
import { MAX_MESSAGE } from '../api/online-client';
import { MoveError } from '../engine/rules/errors';
import { readSquare } from '../engine/rules/parsing';
import { waitUntil } from '../model/base/waiting';
import type { GameModel } from '../model/game/game-model';
import type { Series } from '../model/game/series';
import { assess } from '../node/assess';
import { isLongerThan } from '../util/text';
import { explainBoard } from '../words/boards';
import { explainHint } from '../words/hints';
import type { Action, Controls } from './controls';
import { narrate } from './narrator';
import { type Terminal, warn } from './terminal';

const LAST_SAVE_MS = 5000;

/** The words that do something, and the answer when that cannot be done. */
const NOT_NOW = new Map([
  ['undo', 'There is nothing that you can undo.'],
  ['save', 'An online game saves itself.'],
  ['resign', 'Only an online game that is under way can be resigned.'],
  ['claim', 'A win can be claimed from an opponent who has left and does not move.'],
]);

export interface Prompt {
  readonly series: Series;
  readonly terminal: Terminal;
  readonly controls: () => Controls;
  /** Takes a line of chat, where there is somebody to hear it. */
  readonly say: ((text: string) => unknown) | null;
  /** A warning, for as long as something has yet to reach the server. */
  readonly unsent: () => string | false;
}

/** Passes lines to a game of any kind until they end, and returns the exit code. */
export async function runPrompt(prompt: Prompt): Promise<number> {
  const { series, terminal, controls, unsent } = prompt;
  const interruption = once(terminal.interrupted, 'abort').then(() => false);
  showHelp(prompt);
  narrate(series, terminal, controls);
  for (;;) {
    await waitUntil(series, () => !controls().isThinking, { signal: terminal.interrupted });
    const line = await terminal.ask();
    if (line === null || /^(q|quit|exit)$/i.test(line)) break;
    if (line && !(await Promise.race([obey(prompt, line), interruption]))) break;
  }
  terminal.close();
  await waitUntil(series, () => !unsent(), { ms: LAST_SAVE_MS });
  const warning = unsent();
  if (warning) warn(warning);
  return terminal.interrupted.aborted ? 130 : Number(Boolean(warning));
}

function showHelp({ series, terminal, controls, say }: Prompt): void {
  const { save, resign } = controls().actions;
  const own = save ? ['undo', 'hint', 'save'] : resign ? ['resign', 'claim'] : [];
  const words = [...own, ...(say ? ['say TEXT'] : []), 'help', 'quit'];
  const { rules } = series.model.game;
  const text = rules.hasNamedSquares
    ? 'A move is a number (5), a name (top-left) or a row and column (2,3).'
    : `${explainBoard(rules)} A move is a column and a row (b3).`;
  for (const line of text.match(/\S.{0,79}(?= |$)/g) ?? []) terminal.say(line);
  terminal.say(`Also: ${words.join(', ')}.`);
}

/** Returns whether to go on. */
async function obey(prompt: Prompt, line: string): Promise<boolean> {
  const { series, terminal, controls, say } = prompt;
  const word = line.toLowerCase();
  const otherwise = NOT_NOW.get(word);
  const action = otherwise && controls().actions[word as Action];
  if (/^say\b/.test(word)) {
    const text = line.slice(3).trim();
    if (!say) terminal.say('There is nobody to chat with.');
    else if (text && !isLongerThan(text, MAX_MESSAGE)) await say(text);
    else terminal.say(`After “say”, type 1 to ${MAX_MESSAGE} characters.`);
  } else if (word === 'help' || word === '?') showHelp(prompt);
  else if (word === 'hint') terminal.say(await findHint(series.model));
  else if (action) action();
  else if (otherwise) terminal.say(otherwise);
  else {
    // A script's moves come all at once, and each waits for its turn.
    const isReady = (): boolean => series.model.isMyTurn || !controls().actions.resign;
    if (!terminal.isInteractive) await waitUntil(series, isReady);
    const { model } = series;
    if (model.isOver && /^no?$/.test(word)) return false;
    const problem = model.isOver ? playAgain(controls(), word) : move(model, line);
    if (problem) terminal.say(problem);
  }
  return true;
}

async function findHint({ online, isMyTurn, game }: GameModel): Promise<string> {
  return !online && isMyTurn ? explainHint(game, await assess(game)) : 'There is no hint now.';
}

function playAgain({ actions }: Controls, word: string): string | null {
  if (!/^(y|yes|rematch)$/.test(word)) return 'The game is over. Play again? (y/n)';
  if (actions.again) actions.again();
  return null;
}

function move(model: GameModel, line: string): string | null {
  try {
    const square = readSquare(line, model.game.rules);
    if (!model.isMyTurn) return 'It is not your turn.';
    model.game.play(square); // This throws the reason for an illegal move.
    model.play(square);
    return null;
  } catch (error) {
    if (error instanceof MoveError) return error.message;
    throw error;
  }
}
