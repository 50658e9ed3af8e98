/** Stored data is read with Valibot. Zod, which MCP needs, would add 5 KB to the first load. */

import * as v from 'valibot';

export const integer = v.pipe(v.number(), v.safeInteger());

/** What `stored` holds, unless it does not fit the schema. */
export function tryParse<T>(schema: v.GenericSchema<unknown, T>, stored: unknown): T | undefined {
  const { success, output } = v.safeParse(schema, stored);
  return success ? output : undefined;
}
