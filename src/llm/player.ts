import { type AnyGame, boardNotes } from '../engine/rules/any-game';
import { freeSquares, type Position } from '../engine/rules/board';
import { drawMarks, MARKS, squareName } from '../engine/rules/notation';
import { readSquare } from '../engine/rules/parsing';
import type { Rules } from '../engine/rules/rules';
import { CLASSIC, rulesOf, isClassic } from '../engine/rules/variants';
import { chooseMove } from '../engine/search/levels';
import { moveAt } from '../engine/search/strengths';
import { finish } from '../engine/search/thinking';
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
  position: Position | AnyGame,
  onFailure?: (error: unknown) => void,
): Promise<number> {
  const { turn } = position;
  const free = openIn(position).map((square) => squareName(square, rulesIn(position)));
  const rules = `${ROLE} Answer only with JSON: {"square": "…", "remark": "one short sentence"}`;
  const question = `You play ${MARKS[turn]}.\n\n${describe(position)}\n\nChoose one of: ${free.join(', ')}.`;
  let move: { square: number; remark: string };
  try {
    move = await ask(options, rules, question, (reply) => readMove(reply, position));
  } catch (error) {
    onFailure?.(error);
    options.onFallback?.(
      `${options.model} gave no move, so Medium played for it. ${messageOf(error)}`,
    );
    const random = options.random ?? Math.random;
    return isLarger(position)
      ? finish(moveAt('medium', position, random))
      : chooseMove('medium', position, random);
  }
  if (move.remark) options.onRemark?.(move.remark);
  return move.square;
}

/** The model's answer to a line of chat, or a sentence that says why there is none. */
export function answerChat(asking: Asking, position: Position, text: string): Promise<string> {
  const rules = `${ROLE} Answer in one short sentence. The board:\n\n${describe(position)}`;
  const answer = ask(asking, rules, text, asRemark);
  return answer.catch((error: unknown) => `(No answer. ${messageOf(error)})`);
}

function readMove(reply: string, position: Position): { square: number; remark: string } {
  // Models like to wrap JSON in prose or a code fence.
  const json = reply.slice(reply.indexOf('{'), reply.lastIndexOf('}') + 1);
  const { square: name, remark } = parseObject(json);
  if (typeof name !== 'string') throw new Error('The reply was not JSON with a square’s name.');
  const square = readSquare(name, rulesIn(position));
  const why = position.board[square] === null ? 'cannot be played now' : 'is taken';
  if (!openIn(position).includes(square))
    throw new Error(`The ${squareName(square, rulesIn(position))} square ${why}.`);
  return { square, remark: typeof remark === 'string' ? asRemark(remark) : '' };
}

/** The library's players are given a bare classic position, and ours a game of any variant. */
function isLarger(position: Position | AnyGame): position is AnyGame {
  return 'variant' in position && !isClassic(position);
}

function rulesIn(position: Position): Rules {
  return isLarger(position) ? rulesOf(position.variant) : CLASSIC;
}

function openIn(position: Position): number[] {
  return isLarger(position) ? position.legalMoves : freeSquares(position.board);
}

function describe(position: Position): string {
  const rules = rulesIn(position);
  const marks = drawMarks(position.board, rules);
  return isLarger(position)
    ? [`${rules.rule} ${rules.details}`, marks, ...boardNotes(position)].join('\n\n')
    : marks;
}

function asRemark(text: string): string {
  return clip(text, MAX_REMARK);
}
