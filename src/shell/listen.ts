import { DisposableDelegate, type IDisposable } from '@lumino/disposable';

type Events = WindowEventMap & DocumentEventMap;

/** Adds a listener that can be disposed of. */
export function listen<K extends keyof Events>(
  target: EventTarget,
  type: K,
  run: (event: Events[K]) => unknown,
): IDisposable {
  target.addEventListener(type, run as EventListener);
  return new DisposableDelegate(() => target.removeEventListener(type, run as EventListener));
}
