import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchApp } from './app';
import { benchBounds } from './bounds';
import { benchCapacity } from './capacity';
import { benchEngine } from './engine';
import { benchOnline } from './online';
import { benchServer } from './server';

const { values, positionals } = parseArgs({
  options: { opponents: { type: 'string' } },
  allowPositionals: true,
});

const PARTS = {
  engine: () => benchEngine(values.opponents),
  app: benchApp,
  server: benchServer,
  online: benchOnline,
  capacity: benchCapacity,
  bounds: benchBounds,
};

async function main(chosen: string[]): Promise<void> {
  if (!chosen.every((name) => name in PARTS)) {
    console.error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
    process.exit(2);
  }
  console.log(`${cpus().length} cores of ${cpus()[0]?.model ?? '?'}, Node ${process.version}`);
  for (const [name, run] of Object.entries(PARTS)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    console.log(`\n${name}`);
    await run();
  }
}

void main(positionals);
