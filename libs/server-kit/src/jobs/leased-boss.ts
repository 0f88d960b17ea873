import type PgBoss from 'pg-boss';
import type { Database } from '../database/database.js';
import { isDatabaseDown } from '../database/errors.js';
import { createBoss, runnerOn } from './boss.js';
import { addClaim } from './claims.js';
import { expiryOf, type StoredJob } from './job-store.js';
import type { Lease } from './lease.js';

type Answer = Awaited<ReturnType<PgBoss.Db['executeSql']>>;

/** How long after its time limit a job is taken from an owner that seems alive. */
const OVERDUE_SECONDS = 60;

/** The pg-boss that works under a lease. A job that it fetches is claimed in the same commit. */
export async function startLeasedBoss<Schema>(
  { db, name }: Database<Schema>,
  lease: Lease,
): Promise<PgBoss> {
  async function runAndClaim(text: string, values: unknown[]): Promise<Answer> {
    let jobs: StoredJob[] = [];
    try {
      return await db.transaction().execute(async (trx) => {
        const answer = await runnerOn(trx).executeSql(text, values);
        jobs = (answer.rows as Partial<StoredJob>[]).filter(isActive);
        for (const job of jobs) {
          const claim = { id: job.id, queue: job.name, owner: lease.owner };
          await addClaim(trx, name, claim, expiryOf(job) + OVERDUE_SECONDS);
        }
        return answer;
      });
    } catch (error) {
      // The commit may have gone through, and left a claim that no handler knows of.
      if (jobs.length > 0) lease.end();
      throw error;
    }
  }

  // A worker awaits none of its reports, so a rejection would end the process.
  async function runForWorker(text: string, values: unknown[]): Promise<Answer> {
    try {
      if (!lease.isForfeited) return await lease.persistently(() => runAndClaim(text, values));
    } catch (error) {
      if (!isDatabaseDown(error)) lease.onError(error);
    }
    return {} as Answer;
  }

  let runner = runnerOn(db);
  const boss = await createBoss(name, { executeSql: (...query) => runner.executeSql(...query) });
  await boss.on('error', lease.onError).start();
  runner = { executeSql: (...query) => lease.track(runForWorker(...query)) };
  return boss;
}

const isActive = (row: Partial<StoredJob>): row is StoredJob => row.state === 'active';
