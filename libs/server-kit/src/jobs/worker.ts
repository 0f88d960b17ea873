import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { isDatabaseDown } from '../database/errors.js';
import type { JobStore, StoredJob } from './job-store.js';
import type { JobHandler } from './jobs.js';
import { runAttempt, type Outcome } from './run-attempt.js';
import { untilNextPoll, type Shift } from './shift.js';

/**
 * Keeps one queue's slots filled. pg-boss's own worker waits for a whole batch, so one slow job
 * would hold up the rest.
 */
export class Worker<Schema, Data> {
  private running = 0;
  private claiming = false;
  private mayHaveWork = false;

  constructor(
    private readonly store: JobStore<Schema>,
    private readonly queue: string,
    private readonly concurrency: number,
    private readonly handler: JobHandler<Data>,
  ) {}

  wake(shift: Shift): void {
    this.mayHaveWork = true;
    this.fillSlots(shift);
  }

  private fillSlots(shift: Shift): void {
    if (!this.claiming) shift.track(this.claim(shift));
  }

  private async claim(shift: Shift): Promise<void> {
    this.claiming = true;
    try {
      while (this.mayHaveWork && this.running < this.concurrency && !shift.ended.aborted) {
        this.mayHaveWork = false;
        const free = this.concurrency - this.running;
        const jobs = await this.store.claim(this.queue, free, shift.owner);
        if (jobs.length === free) this.mayHaveWork = true;
        for (const job of jobs) shift.track(this.run(job, shift));
      }
    } finally {
      this.claiming = false;
    }
  }

  private async run(job: StoredJob, shift: Shift): Promise<void> {
    this.running++;
    try {
      const outcome = await runAttempt(job, this.handler, shift.ended);
      if (outcome.kind === 'failed') shift.onError(gaveUp(job, outcome.error));
      await persistently(() => this.record(job, outcome, shift.owner), shift.ended);
    } finally {
      this.running--;
      this.fillSlots(shift);
    }
  }

  private record(job: StoredJob, { kind }: Outcome, owner: string): Promise<void> {
    if (kind === 'retry') return this.store.retryLater(job, owner);
    if (kind === 'interrupted') return this.store.giveBack(job, owner);
    return this.store.remove(job);
  }
}

/** Outlasts a short outage. Once the shift has ended, the job is recovered as an orphan. */
async function persistently(write: () => Promise<void>, ended: AbortSignal): Promise<void> {
  for (;;) {
    try {
      await write();
      return;
    } catch (error) {
      if (ended.aborted || !isDatabaseDown(error)) throw error;
      await untilNextPoll(ended);
    }
  }
}

function gaveUp(job: StoredJob, cause: unknown): LigandError {
  return new LigandError({
    code: 'job_failed',
    message: `A "${job.name}" job failed on its last attempt: ${messageOf(cause)}`,
    hint: 'It will not run again. Remove the cause and repeat the request.',
    cause,
  });
}
