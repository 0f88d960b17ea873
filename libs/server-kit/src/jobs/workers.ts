import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type PgBoss from 'pg-boss';
import type { JobData, JobStore, StoredJob } from './job-store.js';
import type { JobHandler } from './jobs.js';
import { POLL_INTERVAL_SECONDS, type Lease } from './lease.js';
import { runAttempt } from './run-attempt.js';

export interface Subscription {
  readonly queue: string;
  readonly concurrency: number;
  readonly handler: JobHandler<never>;
}

/** A worker waits for its whole batch, so with a larger one a slow job would hold up the rest. */
const WORK_OPTIONS = {
  batchSize: 1,
  includeMetadata: true,
  pollingIntervalSeconds: POLL_INTERVAL_SECONDS,
} as const;

/** One queue's pg-boss workers: one for each running job, and one that waits for the next. */
export class Workers<Schema> {
  private running = 0;
  private idle: Promise<string> | undefined;

  constructor(
    private readonly subscription: Subscription,
    private readonly boss: PgBoss,
    private readonly store: JobStore<Schema>,
    private readonly lease: Lease,
  ) {
    lease.ended.addEventListener('abort', () => void boss.offWork(subscription.queue));
    this.addIdleWorker();
  }

  wake(): void {
    void this.idle?.then((id) => this.boss.notifyWorker(id));
  }

  private addIdleWorker(): void {
    const { queue, concurrency } = this.subscription;
    this.idle = undefined;
    if (this.running >= concurrency || this.lease.ended.aborted) return;
    const worker: Promise<string> = this.boss.work<JobData>(queue, WORK_OPTIONS, async (jobs) => {
      for (const job of jobs) await this.lease.track(this.occupy(worker, job));
    });
    this.idle = worker;
  }

  private async occupy(worker: Promise<string>, job: StoredJob): Promise<void> {
    const id = await worker;
    this.running++;
    this.addIdleWorker();
    try {
      await this.run(job);
    } finally {
      this.running--;
      if (this.idle) await this.boss.offWork({ id });
      else this.idle = worker;
      this.wake();
    }
  }

  /** What it throws makes pg-boss try the job again. */
  private async run(job: StoredJob): Promise<void> {
    const { lease, store } = this;
    const outcome = await runAttempt(job, this.subscription.handler, lease.ended);
    if (outcome.kind === 'retry') throw new Error('The attempt failed.');
    if (outcome.kind === 'failed') lease.onError(gaveUp(job, outcome.error));
    const claim = { id: job.id, queue: job.name, owner: lease.owner };
    await lease
      .persistently(() =>
        outcome.kind === 'interrupted'
          ? store.queueAgain(claim, { wasAttempt: false })
          : store.remove(claim),
      )
      .catch((error: unknown) => {
        lease.onError(error);
        // pg-boss would record an end that did not happen. The job is recovered as an orphan.
        lease.forfeit();
      });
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
