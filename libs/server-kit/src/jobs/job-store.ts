import { randomUUID } from 'node:crypto';
import type { Kysely } from 'kysely';
import type PgBoss from 'pg-boss';
import type { Database } from '../database/database.js';
import { runnerOn } from './boss.js';
import { abandonedClaims, removeClaim, type Claim } from './claims.js';
import type { QueueOptions } from './jobs.js';

export interface JobData {
  /** Kept as JSON text, because jsonb refuses NUL and lone surrogates. */
  readonly json: string;
  /** The time limit. pg-boss's own is later, which gives an aborted handler time to wind up. */
  readonly limitSeconds?: number;
  /** Those that it had before it was queued again. */
  readonly earlierAttempts?: number;
}

export type StoredJob = PgBoss.JobWithMetadata<JobData>;

const WIND_UP_SECONDS = 10;
const LONGEST_EXPIRY_SECONDS = 24 * 60 * 60 - 1;
/** A job is due only after its start, and PGlite's clock may not have moved by then. */
const AT_ONCE = '-1 second';

/** A numeric column, which arrives as text whatever pg-boss declares. */
export const expiryOf = (job: { expireInSeconds: number | string }): number =>
  Number(job.expireInSeconds);

/** Adds jobs to pg-boss and takes them out, each in one transaction with its claim. */
export class JobStore<Schema> {
  constructor(
    private readonly database: Database<Schema>,
    private readonly boss: PgBoss,
  ) {}

  async add<Other>(
    trx: Kysely<Other>,
    queue: string,
    data: object,
    options: QueueOptions & { readonly startAfterSeconds?: number },
  ): Promise<string> {
    const id = randomUUID();
    const limitSeconds = options.expireInSeconds ?? 900;
    const stored: JobData = { json: JSON.stringify(data), limitSeconds };
    await this.boss.send(queue, stored, {
      id,
      db: runnerOn(trx),
      retryLimit: options.retryLimit ?? 2,
      retryDelay: options.retryDelaySeconds ?? 0,
      retryBackoff: options.retryBackoff ?? false,
      expireInSeconds: Math.min(limitSeconds + WIND_UP_SECONDS, LONGEST_EXPIRY_SECONDS),
      startAfter: options.startAfterSeconds || AT_ONCE,
    });
    return id;
  }

  async remove(claim: Claim): Promise<void> {
    await this.database.db.transaction().execute(async (trx) => {
      await removeClaim(trx, this.database.name, claim);
      await this.boss.deleteJob(claim.queue, claim.id, { db: runnerOn(trx) });
    });
  }

  /** Queues the jobs of processes that are gone again, and names their queues. */
  async recoverOrphans(connection: Kysely<Schema>, self: string): Promise<string[]> {
    const claims = await abandonedClaims(connection, this.database.name, self);
    for (const claim of claims) await this.queueAgain(claim, { wasAttempt: true });
    return claims.map(({ queue }) => queue);
  }

  /** It gets a new id, so that nothing that its last worker still reports can touch it. */
  async queueAgain(claim: Claim, { wasAttempt }: { wasAttempt: boolean }): Promise<void> {
    await this.database.db.transaction().execute(async (trx) => {
      if (!(await removeClaim(trx, this.database.name, claim))) return;
      const db = runnerOn(trx);
      const lookUp = { db, includeArchive: false };
      const job = await this.boss.getJobById<JobData>(claim.queue, claim.id, lookUp);
      // A claim stays behind while its job waits for a retry.
      if (job?.state !== 'active') return;
      const attempts = job.retryCount + Number(wasAttempt);
      const earlierAttempts = (job.data.earlierAttempts ?? 0) + attempts;
      await this.boss.deleteJob(job.name, job.id, { db });
      await this.boss.send(
        job.name,
        { ...job.data, earlierAttempts },
        {
          db,
          retryLimit: Math.max(0, job.retryLimit - attempts),
          retryDelay: job.retryDelay,
          retryBackoff: job.retryBackoff,
          expireInSeconds: expiryOf(job),
          startAfter: AT_ONCE,
        },
      );
    });
  }
}
