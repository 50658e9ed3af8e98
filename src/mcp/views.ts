/** Games as an assistant sees them: with marks and squares by name. */

import * as z from 'zod';
import type { GameContent } from '../api/saved-game';
import type { Player } from '../engine/rules/board';
import { drawMarks, formatBoard, MARKS, squareName } from '../engine/rules/notation';
import type { GameOutcome } from '../engine/rules/outcome';
import { isClassic } from '../engine/rules/variants';
import type { Chat } from '../model/game/game-model';
import { describeZones, explainBoard } from '../words/boards';
import { listNames } from '../words/titles';

const RECENT_MESSAGES = 20;

export const markName = z.enum(MARKS);
export const namedSquare = z
  .string()
  .describe('On the classic board a name such as "top left", and on others "e5".');

export const gameView = z.object({
  id: z.string(),
  variant: z.string().optional().describe('Left out for classic.'),
  players: z.object({ X: z.string(), O: z.string() }),
  you: markName.nullable().describe('Your side, or null if you have no side of your own.'),
  status: z.enum(['waiting', 'playing', 'won', 'drawn']),
  turn: markName.nullable(),
  winner: markName.nullable(),
  board: z.string().describe('The squares in reading order: X, O, or a dot for empty.'),
  diagram: z.string(),
  moves: z.array(namedSquare),
  legalMoves: z.array(namedSquare),
  notes: z.array(z.string()),
  chat: z.array(z.object({ from: markName, text: z.string() })),
});

export type GameView = z.infer<typeof gameView>;

interface ViewParts {
  readonly id: string;
  readonly content: GameContent;
  readonly outcome: GameOutcome;
  readonly you: Player | null;
  readonly notes: readonly string[];
  readonly chat?: Chat | null;
}

export function buildView({ id, content, outcome, you, notes, chat }: ViewParts): GameView {
  const { status, winner } = outcome;
  const { game } = content;
  const [X, O] = listNames(content);
  const recent = chat?.messages.slice(-RECENT_MESSAGES) ?? [];
  const { rules } = game;
  const named = (square: number): string => squareName(square, rules);
  const guide = isClassic(game) ? [] : [explainBoard(rules), ...describeZones(game)];
  const isPlaying = status === 'playing';
  return {
    id,
    ...(!isClassic(game) && { variant: game.variant }),
    players: { X, O },
    you: you === null ? null : MARKS[you],
    status,
    turn: isPlaying ? MARKS[game.turn] : null,
    winner: winner === null ? null : MARKS[winner],
    board: formatBoard(game.board),
    diagram: drawMarks(game.board, rules),
    moves: game.moves.map(named),
    legalMoves: isPlaying ? game.legalMoves.map(named) : [],
    notes: [...guide, ...notes].filter(Boolean),
    chat: recent.map(({ player, text }) => ({ from: MARKS[player], text })),
  };
}

/** The same for a client that shows only text. Other people's words are quoted. */
export function viewAsText(view: GameView): string {
  const { id, players, you, status, turn, winner, diagram, notes, chat } = view;
  const state = {
    waiting: 'Waiting for a second player.',
    playing: `${turn ?? ''} to move. ${listLegalMoves(view)}`,
    won: `${winner ?? ''} has won.`,
    drawn: 'It is a draw.',
  }[status];
  return [
    `Game ${id}: ${JSON.stringify(players.X)} is X, ${JSON.stringify(players.O)} is O.${you ? ` You play ${you}.` : ''}`,
    `\n${diagram}\n`,
    state,
    ...notes,
    ...chat.map(({ from, text }) => `${from} says: ${JSON.stringify(text)}`),
  ].join('\n');
}

export function listLegalMoves({ legalMoves }: GameView): string {
  return `Legal moves: ${legalMoves.join(', ') || 'none'}.`;
}
