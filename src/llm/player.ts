import { freeSquares, type Position, type Square } from '../engine/rules/board';
import { drawMarks, MARKS, SQUARE_NAMES } from '../engine/rules/notation';
import { parseSquare } from '../engine/rules/parsing';
import { chooseMove } from '../engine/search/levels';
import { messageOf } from '../util/errors';
import { parseObject } from '../util/json';
import { clip } from '../util/text';
import { ask, type Asking } from './completions';
import type { LanguageModelOptions } from './options';

const MAX_REMARK = 200;
const ROLE = 'You are a friendly tic-tac-toe opponent who plays to win.';

/** The model's move, or else Medium's. `onFailure` can prevent that by throwing. */
export async function moveOf(
  options: LanguageModelOptions & Asking,
  position: Position,
  onFailure?: (error: unknown) => void,
): Promise<Square> {
  const { board, turn } = position;
  const free = freeSquares(board).map((square) => SQUARE_NAMES[square]);
  const rules = `${ROLE} Answer only with JSON: {"square": "…", "remark": "one short sentence"}`;
  const question = `You play ${MARKS[turn]}.\n\n${drawMarks(board)}\n\nChoose one of: ${free.join(', ')}.`;
  let move: { square: Square; remark: string };
  try {
    move = await ask(options, rules, question, (reply) => readMove(reply, position));
  } catch (error) {
    onFailure?.(error);
    options.onFallback?.(
      `${options.model} gave no move, so Medium played for it. ${messageOf(error)}`,
    );
    return chooseMove('medium', position, options.random ?? Math.random);
  }
  if (move.remark) options.onRemark?.(move.remark);
  return move.square;
}

/** The model's answer to a line of chat, or a sentence that says why there is none. */
export function answerChat(asking: Asking, { board }: Position, text: string): Promise<string> {
  const rules = `${ROLE} Answer in one short sentence. The board:\n\n${drawMarks(board)}`;
  const answer = ask(asking, rules, text, asRemark);
  return answer.catch((error: unknown) => `(No answer. ${messageOf(error)})`);
}

function readMove(reply: string, { board }: Position): { square: Square; remark: string } {
  // Models like to wrap JSON in prose or a code fence.
  const json = reply.slice(reply.indexOf('{'), reply.lastIndexOf('}') + 1);
  const { square: name, remark } = parseObject(json);
  if (typeof name !== 'string') throw new Error('The reply was not JSON with a square’s name.');
  const square = parseSquare(name);
  if (board[square] !== null) throw new Error(`The ${SQUARE_NAMES[square]} square is taken.`);
  return { square, remark: typeof remark === 'string' ? asRemark(remark) : '' };
}

function asRemark(text: string): string {
  return clip(text, MAX_REMARK);
}
