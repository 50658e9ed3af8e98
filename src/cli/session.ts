import { codePoints } from '../api/names';
import { MAX_MESSAGE } from '../api/online-client';
import { MoveError } from '../engine/errors';
import { parseSquare } from '../engine/parsing';
import type { Action, GameModel } from '../model/game-model';
import { waitUntil } from '../model/waiting';
import { GAME_HELP } from './help';
import { Narrator } from './narrator';
import type { Terminal } from './terminal';

const LAST_SAVE_MS = 5000;

const ACTIONS = new Map<string, [action: Action, otherwise: string]>([
  ['undo', ['undo', 'There is nothing that you can undo.']],
  ['hint', ['hint', 'There is no hint now.']],
  ['save', ['save', 'An online game saves itself.']],
  ['resign', ['resign', 'Only an online game that is under way can be resigned.']],
]);

export interface Session {
  readonly model: GameModel;
  readonly terminal: Terminal;
  /** Takes a line of chat, where there is somebody to hear it. */
  readonly say?: (text: string) => unknown;
}

/** Passes lines to a game of any kind until they end, and returns the exit code. */
export async function runSession(session: Session): Promise<number> {
  const { model, terminal } = session;
  terminal.say(GAME_HELP);
  new Narrator(model, terminal);
  for (;;) {
    await waitUntil(model, () => !model.isThinking, terminal.interrupted);
    const line = await terminal.ask();
    if (line === null || /^(q|quit|exit)$/i.test(line)) break;
    if (line && !(await obey(session, line))) break;
  }
  terminal.close();
  const isSending = (): boolean => ['saving', 'waiting'].includes(model.saveState.kind);
  await waitUntil(model, () => !isSending(), AbortSignal.timeout(LAST_SAVE_MS));
  if (terminal.interrupted.aborted) return 130;
  return isSending() || model.saveState.kind === 'failed' ? 1 : 0;
}

/** Returns whether to go on. */
async function obey({ model, terminal, say }: Session, line: string): Promise<boolean> {
  const word = line.toLowerCase();
  const [action, otherwise] = ACTIONS.get(word) ?? [];
  const text = /^say\s+(.+)/i.exec(line)?.[1];
  if (text) {
    if (!say) terminal.say('There is nobody to chat with.');
    else if (codePoints(text).length <= MAX_MESSAGE) await say(text);
    else terminal.say(`A message can have up to ${MAX_MESSAGE} characters.`);
  } else if (word === 'help' || word === '?') terminal.say(GAME_HELP);
  else if (action && model.can(action)) model.perform(action);
  else if (otherwise) terminal.say(otherwise);
  else {
    // A script's moves come all at once, and each waits for its turn.
    const isReady = (): boolean => model.isMyTurn || !model.can('resign');
    if (!terminal.isInteractive) await waitUntil(model, isReady, terminal.interrupted);
    if (terminal.interrupted.aborted || (model.isOver && /^no?$/.test(word))) return false;
    const problem = model.isOver ? playAgain(model, word) : move(model, line);
    if (problem) terminal.say(problem);
  }
  return true;
}

function playAgain(model: GameModel, word: string): string | null {
  if (!/^(y|yes|rematch)$/.test(word)) return 'The game is over. Play again? (y/n)';
  model.perform(model.can('rematch') ? 'rematch' : 'play-again');
  return null;
}

function move(model: GameModel, line: string): string | null {
  try {
    const square = parseSquare(line);
    if (!model.isMyTurn) return 'It is not your turn.';
    model.game.play(square); // Says why, where the model would only ignore it.
    model.play(square);
    return null;
  } catch (error) {
    if (error instanceof MoveError) return error.message;
    throw error;
  }
}
