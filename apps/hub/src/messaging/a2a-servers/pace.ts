const SHORTEST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 5000;

/** How long to wait before asking about a task again. It delays an end by a tenth of the task's time. */
export const pauseAfter = (elapsedMs: number): number =>
  Math.min(Math.max(elapsedMs / 10, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS);
