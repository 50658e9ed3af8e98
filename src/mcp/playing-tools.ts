import type { CallToolResult } from '@modelcontextprotocol/server';
import * as z from 'zod';
import { isBlank, MAX_NAME } from '../api/names';
import { MAX_MESSAGE } from '../api/online-client';
import { LEVELS } from '../engine/engine';
import { startGame } from '../engine/rules/game';
import { readSquare } from '../engine/rules/parsing';
import { setUp } from '../model/game/setup';
import { OPPONENTS } from '../node/opponents';
import { describeError } from '../util/errors';
import { isLongerThan } from '../util/text';
import type { Call } from './calls';
import type { GameDirectory } from './game-directory';
import type { GameHandle } from './game-handle';
import { id, type Register, show, type Tool, variant } from './tool-parts';
import { gameView, listLegalMoves, markName } from './views';

const name = z
  .string()
  .max(2 * MAX_NAME)
  .refine((it) => !isLongerThan(it, MAX_NAME), `Up to ${MAX_NAME} characters.`)
  .default('Assistant')
  .describe('Your name in the game.');

export function addPlayingTools(register: Register, games: GameDirectory): void {
  const add = <Input>(
    tool: string,
    description: string,
    inputSchema: z.ZodType<Input>,
    run: Tool<Input>,
  ): void => {
    const annotations = { destructiveHint: false };
    register(tool, { description, annotations, inputSchema, outputSchema: gameView }, run);
  };
  const at = async (
    id: string,
    call: Call,
    act: (game: GameHandle) => unknown,
  ): Promise<CallToolResult> => {
    const game = await games.find(id, call);
    try {
      call.signal.throwIfAborted();
      await act(game);
    } catch (cause) {
      throw new Error(`${describeError(cause)} ${listLegalMoves(game.view())}`, { cause });
    }
    call.signal.throwIfAborted(); // What is not shown must not count as seen.
    return show(game);
  };

  add(
    'create_game',
    'Start a game against the computer. If it starts, it has moved already.',
    z.object({
      level: z.enum(games.opponents.llm ? OPPONENTS : LEVELS).default('medium'),
      name,
      side: markName.default('X').describe('Your side.'),
      first: markName.default('X').describe('Who starts.'),
      variant: variant.optional(),
    }),
    async ({ level, name, side, first, variant }, call) => {
      const game = startGame(variant ?? 'classic', first === 'X' ? 0 : 1);
      const content = setUp({ name }, games.opponents.describe(level), side === 'X' ? 0 : 1, game);
      return show(await games.create(content, call));
    },
  );
  add(
    'join_game',
    'Take the free seat of an online game, by its invitation link. Safe to repeat.',
    z.object({ link: z.string().max(2000), name }),
    async ({ link, name }, call) => show(await games.join(link, name, call)),
  );
  add(
    'make_move',
    'Mark a square. The computer answers at once; for a person, call wait_for_turn.',
    z.object({
      id,
      square: z.string().max(40).describe('A name such as "top left", or on larger boards "e5".'),
    }),
    ({ id, square }, call) =>
      at(id, call, (game) => game.move(readSquare(square, game.game.rules))),
  );
  add(
    'wait_for_turn',
    'Wait for your turn, the end, a message or a rematch offer. If none came, call again.',
    z.object({ id, seconds: z.number().min(0).max(50).default(25) }),
    ({ id, seconds }, call) =>
      at(id, call, (game) => game.wait({ ms: seconds * 1000, signal: call.signal })),
  );
  add(
    'send_message',
    'Say something to your opponent: a person online, or a language model.',
    z.object({
      id,
      text: z
        .string()
        .trim()
        .max(MAX_MESSAGE)
        .refine((it) => !isBlank(it), 'Say something.'),
    }),
    ({ id, text }, call) => at(id, call, (game) => game.say(text)),
  );
  for (const [action, description] of [
    ['resign', 'Give up an online game.'],
    ['rematch', 'Offer or accept a rematch of a finished online game. Then call wait_for_turn.'],
    ['claim', 'Claim the win against an opponent who has left, once the notes say that you may.'],
  ] as const) {
    const config = { description, inputSchema: z.object({ id }), outputSchema: gameView };
    register(action, config, ({ id }, call) => at(id, call, (game) => game.perform(action)));
  }
}
