import { setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { LigandError } from '@ligand/contracts';

/** The work done under one owner. It ends at a stop, or when the database connection is lost. */
export class Shift {
  private readonly controller = new AbortController();
  private readonly tasks = new Set<Promise<void>>();
  readonly ended = this.controller.signal;

  constructor(
    readonly owner: string,
    readonly onError: (error: unknown) => void,
  ) {
    // Each running job listens.
    setMaxListeners(0, this.ended);
  }

  /** Lets `task` run in the background; `end` waits for it. */
  track(task: Promise<void>): void {
    const tracked = task.catch(this.onError).finally(() => this.tasks.delete(tracked));
    this.tasks.add(tracked);
  }

  async end(): Promise<void> {
    this.controller.abort(
      new LigandError({
        code: 'job_interrupted',
        message: 'The job was interrupted because the server is stopping or lost its database.',
        hint: 'It will run again by itself.',
        retryable: true,
      }),
    );
    while (this.tasks.size > 0) await Promise.all(this.tasks);
  }
}

const POLL_INTERVAL_MS = 1000;

/** Waits until the next poll is due, or until `signal` aborts. */
export function untilNextPoll(signal: AbortSignal): Promise<void> {
  return setTimeout(POLL_INTERVAL_MS, undefined, { signal }).catch(() => undefined);
}
