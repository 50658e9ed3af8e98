import { Signal } from '@lumino/signaling';
import fc from 'fast-check';

// Lumino only logs what a slot throws, which would let a broken test pass.
Signal.setExceptionHandler((error) => {
  throw error;
});

fc.configureGlobal({ seed: 20261221 });
