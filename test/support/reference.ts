import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.env.TICTACTOE_REFERENCE_DATA;

/** A test on one file of public reference data, skipped where that data is absent. */
export function testWithReference(name: string, file: string, run: (text: string) => unknown) {
  if (folder) test(name, async () => void (await run(readFileSync(join(folder, file), 'utf8'))));
  else test.skip(`${name} (set TICTACTOE_REFERENCE_DATA to run)`, () => undefined);
}
