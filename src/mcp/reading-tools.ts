import * as z from 'zod';
import type { Game } from '../engine/rules/game';
import { drawMarks, MARKS, SQUARE_NAMES, squareName } from '../engine/rules/notation';
import { parseBoard } from '../engine/rules/parsing';
import { CLASSIC, getRules } from '../engine/rules/variants';
import { analyze } from '../engine/solver/solver';
import { assess } from '../node/assess';
import type { JsonObject } from '../util/json';
import { formatStoredTitle, summarize } from '../words/titles';
import { type Call, result } from './calls';
import type { GameDirectory } from './game-directory';
import { id, type Register, show, variant } from './tool-parts';
import { type GameView, gameView, markName, namedSquare } from './views';

const board = z.string().max(20).describe('Instead of an id: a board such as XO..X...O');
const readOnly = { readOnlyHint: true };

export function addReadingTools(register: Register, games: GameDirectory): void {
  register(
    'show_game',
    {
      description: 'Show a game as it stands.',
      inputSchema: z.object({ id }),
      outputSchema: gameView,
      annotations: readOnly,
    },
    async (input, call) => show(await games.find(input.id, call)),
  );

  register(
    'list_games',
    {
      description: 'List games, latest first, a page at a time.',
      inputSchema: z.object({
        after: z.string().max(200).optional().describe('`next` of the page before.'),
        variant: variant.describe('One variant, or all. The default is classic.').optional(),
      }),
      outputSchema: z.object({
        games: z.array(z.object({ id, players: z.string(), state: z.string() })),
        next: z.string().nullable(),
      }),
      annotations: readOnly,
    },
    async ({ after, variant }) => {
      const page = await games.store.list(
        { variant: variant === 'all' ? variant : variant && getRules(variant).variant },
        after,
      );
      const joined = after ? [] : games.joined.map(({ model }) => model.saved);
      const unique = new Map([...joined, ...page.games].map((saved) => [saved.id, saved]));
      const listed = [...unique.values()].map((saved) => ({
        id: saved.id,
        players: formatStoredTitle(saved),
        state: summarize(saved),
      }));
      return result({ games: listed, next: page.next });
    },
  );

  register(
    'analyze',
    {
      description: 'Give each move’s exact result for the player to move, in a game or on a board.',
      inputSchema: z.object({ id: id.optional(), board: board.optional() }),
      outputSchema: z.object({
        diagram: z.string(),
        turn: markName.nullable(),
        moves: z.array(
          z.object({
            square: namedSquare,
            result: z.enum(['win', 'draw', 'loss']),
            plies: z.int(),
          }),
        ),
        best: z
          .object({
            square: namedSquare,
            result: z.enum(['win', 'draw', 'loss', 'unknown']),
            chance: z.number(),
          })
          .optional()
          .describe(
            'On larger boards, in place of moves. An unknown result has an estimated chance.',
          ),
      }),
      annotations: readOnly,
    },
    async (input, call) => {
      const handle = input.id === undefined ? undefined : await games.find(input.id, call);
      const view = handle?.view();
      if (handle && !handle.allowsCoach) {
        throw new Error('Analysis is off while an online game is being played.');
      }
      if (Boolean(view) === Boolean(input.board)) throw new Error('Give either an id or a board.');
      if (handle && view?.variant) return result(await findBestMove(handle.game, view, call));
      const game = parseBoard(view?.board ?? input.board ?? '', view?.turn === 'O' ? 1 : 0);
      const isOpen = (view ?? game).status === 'playing';
      const moves = isOpen ? analyze(game) : [];
      return result({
        diagram: drawMarks(game.board, CLASSIC),
        turn: isOpen ? MARKS[game.turn] : null,
        moves: moves.map((move) => ({ ...move, square: SQUARE_NAMES[move.square] })),
      });
    },
  );
}

async function findBestMove(
  game: Game,
  { diagram, turn }: GameView,
  { signal }: Call,
): Promise<JsonObject> {
  const found = turn ? await assess(game, signal) : null;
  const best = found && {
    square: squareName(found.line[0] ?? 0, game.rules),
    result: found.result ?? 'unknown',
    chance: Number(found.chance.toFixed(2)),
  };
  return { diagram, turn, moves: [], ...(best && { best }) };
}
