import { freeSquares, type Position, type Square } from '../engine/rules/board';
import { drawMarks, MARKS, SQUARE_NAMES } from '../engine/rules/notation';
import { parseSquare } from '../engine/rules/parsing';
import { chooseMove } from '../engine/search/levels';
import type { PlayerFunction } from '../engine/search/players';
import type { Random } from '../engine/search/random';
import { messageOf } from '../util/errors';
import { parseObject } from '../util/json';
import { clip } from '../util/text';
import { ask, type Endpoint } from './completions';

const MAX_REMARK = 200;
const ROLE = 'You are a friendly tic-tac-toe opponent who plays to win.';

export interface LanguageModelOptions extends Endpoint {
  /** Gets what the model says with its move. */
  readonly onRemark?: (remark: string) => void;
  /** Gets a sentence for the player when Medium has moved in the model's place. */
  readonly onFallback?: (explanation: string) => void;
  /** For Medium's moves. */
  readonly random?: Random;
}

/** A language model as a player. If it gives no legal move, Medium moves, so a game never stalls. */
export function languageModelPlayer(options: LanguageModelOptions): PlayerFunction {
  return async (position) => {
    const { board, turn } = position;
    const free = freeSquares(board).map((square) => SQUARE_NAMES[square]);
    const rules = `${ROLE} Answer only with JSON: {"square": "…", "remark": "one short sentence"}`;
    const question = `You play ${MARKS[turn]}.\n\n${drawMarks(board)}\n\nChoose one of: ${free.join(', ')}.`;
    let move: { square: Square; remark: string };
    try {
      move = await ask(options, rules, question, (reply) => readMove(reply, position));
    } catch (error) {
      options.onFallback?.(
        `${options.model} gave no move, so Medium played for it. ${messageOf(error)}`,
      );
      return chooseMove('medium', position, options.random ?? Math.random);
    }
    if (move.remark) options.onRemark?.(move.remark);
    return move.square;
  };
}

/** The model's answer to a line of chat, or a sentence that says why there is none. */
export function answerChat(endpoint: Endpoint, { board }: Position, text: string): Promise<string> {
  const rules = `${ROLE} Answer in one short sentence. The board:\n\n${drawMarks(board)}`;
  const answer = ask(endpoint, rules, text, shorten);
  return answer.catch((error: unknown) => `(No answer. ${messageOf(error)})`);
}

function readMove(reply: string, { board }: Position): { square: Square; remark: string } {
  // Models like to wrap JSON in prose or a code fence.
  const json = reply.slice(reply.indexOf('{'), reply.lastIndexOf('}') + 1);
  const { square: name, remark } = parseObject(json);
  if (typeof name !== 'string') throw new Error('The reply was not JSON with a square’s name.');
  const square = parseSquare(name);
  if (board[square] !== null) throw new Error(`The ${SQUARE_NAMES[square]} square is taken.`);
  return { square, remark: typeof remark === 'string' ? shorten(remark) : '' };
}

function shorten(text: string): string {
  return clip(text, MAX_REMARK);
}
