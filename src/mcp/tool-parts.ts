/** What the playing and the reading tools share. */

import type { CallToolResult, ToolAnnotations } from '@modelcontextprotocol/server';
import * as z from 'zod';
import { type Call, result } from './calls';
import type { GameHandle } from './game-handle';
import { viewAsText } from './views';

export const id = z.string().min(1).max(80).describe('The game’s id.');
export const variant = z
  .string()
  .max(20)
  .describe('classic (the default), 5x5-4, 15x15-5, ultimate, or NxN-K for K in a row.');

export type Tool<Input> = (input: Input, call: Call) => Promise<CallToolResult>;
export type Register = <Input>(
  name: string,
  config: {
    description: string;
    inputSchema: z.ZodType<Input>;
    outputSchema: z.ZodType;
    annotations?: ToolAnnotations;
  },
  run: Tool<Input>,
) => void;

export function show(handle: GameHandle): CallToolResult {
  const view = handle.view();
  handle.markSeen?.();
  return result(view, viewAsText(view));
}
