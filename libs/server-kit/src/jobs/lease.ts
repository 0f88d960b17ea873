import { setMaxListeners } from 'node:events';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { LigandError } from '@ligand/contracts';
import { isDatabaseDown } from '../database/errors.js';

export const POLL_INTERVAL_SECONDS = 1;

/**
 * The time for which this process's claims are good. It ends at a stop, or when the database is
 * lost. Whatever is still claimed under its `owner` is then recovered, here or by another process.
 */
export class Lease {
  private readonly controller = new AbortController();
  private readonly tasks = new Set<Promise<unknown>>();
  readonly ended: AbortSignal = this.controller.signal;
  isForfeited = false;

  constructor(
    readonly owner: string,
    readonly onError: (error: unknown) => void,
  ) {
    // Each running job listens.
    setMaxListeners(0, this.ended);
  }

  /** Makes `settled` wait for the task. */
  track<Result>(task: Promise<Result>): Promise<Result> {
    const tracked = task.catch(() => undefined).finally(() => this.tasks.delete(tracked));
    this.tasks.add(tracked);
    return task;
  }

  /** Repeats a write through a short outage. */
  async persistently<Result>(write: () => Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await write();
      } catch (error) {
        if (this.ended.aborted || !isDatabaseDown(error)) throw error;
        await untilNextPoll(this.ended);
      }
    }
  }

  end(): void {
    this.controller.abort(
      new LigandError({
        code: 'job_interrupted',
        message: 'The job was interrupted because the server is stopping or lost its database.',
        hint: 'It will run again by itself.',
        retryable: true,
      }),
    );
  }

  /** Ends it, and lets no worker write again. */
  forfeit(): void {
    this.isForfeited = true;
    this.end();
  }

  async settled(): Promise<void> {
    do {
      await Promise.all(this.tasks);
      // A fetch leads to a handler, and that to a report, a few promises later.
      await setImmediate();
    } while (this.tasks.size > 0);
  }
}

/** Waits until the next poll is due, or until `signal` aborts. */
export function untilNextPoll(signal: AbortSignal): Promise<void> {
  return setTimeout(POLL_INTERVAL_SECONDS * 1000, undefined, { signal }).catch(() => undefined);
}
