import { setImmediate } from 'node:timers/promises';
import type { Db } from './database/tables.js';

/** How long other requests wait for one slice of a long job. */
const SLICE_MS = 8;

/** Makes the function that a long computation awaits between its steps, to let others run. */
export function createYielder(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < SLICE_MS) return;
    await setImmediate();
    since = performance.now();
  };
}

export type Step = (trx: Db) => Promise<unknown>;

/**
 * Runs steps in order, in many short transactions, as the embedded database serves nobody else
 * during one. A step is never split. After a failure, the earlier slices stay committed.
 */
export async function runInSlices(db: Db, steps: Iterable<Step>): Promise<void> {
  const queue = steps[Symbol.iterator]();
  let next = queue.next();
  while (!next.done) {
    await db.transaction().execute(async (trx) => {
      const endsAt = performance.now() + SLICE_MS;
      while (!next.done) {
        await next.value(trx);
        next = queue.next();
        if (performance.now() > endsAt) return;
      }
    });
    await setImmediate();
  }
}
