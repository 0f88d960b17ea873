import type { Cursor } from './queue-state.js';

/** How long after its timestamp a row may be committed, and still be found. */
const LATEST_COMMIT_MS = 10_000;

/**
 * Molecule's cursor compares times, and so passes over a row that is committed after a later one.
 * This says when the time just behind the cursor has to be read again.
 */
export class LookBack {
  #last: { id: string; firstMs: number; isSettled: boolean } | undefined;

  /** The earliest time that a missed row could have, or undefined when there can be none. */
  since(cursor: Cursor): number | undefined {
    if (!cursor.id || cursor.inherited) return undefined;
    if (this.#last?.id === cursor.id && this.#last.isSettled) return undefined;
    return Math.max(Date.parse(cursor.at) - LATEST_COMMIT_MS, cursor.floorMs ?? 0);
  }

  /** Notes that a reading which began at this `performance.now()` has been stored. */
  done({ id = '' }: Cursor, beganMs: number): void {
    const firstMs = this.#last?.id === id ? this.#last.firstMs : beganMs;
    this.#last = { id, firstMs, isSettled: beganMs - firstMs > LATEST_COMMIT_MS };
  }
}
