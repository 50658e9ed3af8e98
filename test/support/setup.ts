import { Signal } from '@lumino/signaling';

// Lumino only logs what a slot throws, which would let a broken test pass.
Signal.setExceptionHandler((error) => {
  throw error;
});

// Seeded only when it is imported, as loading it for every test file would take seconds.
jest.mock('fast-check', () => {
  const fc = jest.requireActual('fast-check');
  fc.configureGlobal({ seed: 20261221 });
  return fc;
});
