import { cpus } from 'node:os';
import { benchApp } from './app';
import { benchBounds } from './bounds';
import { benchEngine } from './engine';
import { benchCapacity, benchOnline } from './online';
import { benchServer } from './server';

const PARTS = {
  engine: benchEngine,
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

void main(process.argv.slice(2));
