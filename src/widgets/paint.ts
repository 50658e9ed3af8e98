/** A hidden page paints no frames, but its title and storage must still follow the game. */
const LONGEST_WAIT_MS = 100;

const tasks = new Set<() => void>();
let deadline: ReturnType<typeof setTimeout> | undefined;

/**
 * Runs `task` once the next frame is painted, and only once however often it is asked for by then.
 * That leaves the frame after a click to the mark.
 */
export function afterPaint(task: () => void): void {
  if (tasks.size === 0) {
    deadline = setTimeout(runTasks, LONGEST_WAIT_MS);
    requestAnimationFrame(() => setTimeout(runTasks));
  }
  tasks.add(task);
}

function runTasks(): void {
  clearTimeout(deadline);
  // Each on its own, so that one that throws does not cost the others their turn.
  for (const task of tasks) queueMicrotask(task);
  tasks.clear();
}
