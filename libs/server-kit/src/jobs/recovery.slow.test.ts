import { once } from 'node:events';
import { sql } from 'kysely';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { isDatabaseDown } from '../database/errors.js';
import { migrations, startStoreProcess } from '../test-support/start-store-process.js';
import { openDatabase } from '../database/open-database.js';
import { temporaryStore, type TemporaryStore } from '../database/temporary-store.js';
import { startJobs } from './start-jobs.js';

let store: TemporaryStore;
beforeEach(async () => {
  store = await temporaryStore();
  // Registered first, so it runs after everything that uses the store has ended.
  onTestFinished(() => store.dispose());
});

async function startHere() {
  const errors: unknown[] = [];
  const onError = (error: unknown) => void errors.push(error);
  const database = await openDatabase({ ...store, name: 'test', migrations, onError });
  const jobs = await startJobs(database, { onError });
  onTestFinished(() => jobs.stop().then(() => database.close()));
  return { db: database.db, jobs, errors };
}

/** Gives the attempt on which each job, by its label, was run here. */
async function workHere() {
  const attempts: Record<string, number> = {};
  const { jobs } = await startHere();
  await jobs.queue<{ label: string }>('work', {}, async ({ label }, { attempt }) => {
    attempts[label] = attempt;
  });
  return attempts;
}

async function startBusyProcess() {
  const busy = startStoreProcess({ ...store, task: 'hangInJob' });
  await expect.poll(() => busy.events).toContain('working');
  return busy;
}

test('the queued and the active job of a killed process run after a restart', async () => {
  await (await startBusyProcess()).kill();
  const attempts = await workHere();
  await expect.poll(() => attempts).toEqual({ active: 2, queued: 1 });
});

// Only PostgreSQL can be shared.
if (process.env.LIGAND_TEST_DATABASE_URL) {
  describe('on a shared server', () => {
    test('several processes make their first start at once', async () => {
      const starters = [1, 2, 3, 4].map(() => startStoreProcess(store));
      expect(await Promise.all(starters.map((starter) => starter.stop()))).toEqual([0, 0, 0, 0]);
    });

    test('several connections migrate and install at the same instant', async () => {
      const starters = await Promise.all([1, 2, 3, 4].map(startHere));
      await Promise.all(starters.map(({ jobs }) => jobs.queue('work', {}, async () => undefined)));
      for (const { db, errors } of starters) {
        const { rows } = await sql`select name from test_migrations`.execute(db);
        expect({ rows, errors }).toEqual({ rows: [{ name: '001-notes' }], errors: [] });
      }
    });

    test('a job stays with its process until that process dies', async () => {
      const busy = await startBusyProcess();
      const attempts = await workHere();
      await expect.poll(() => attempts).toEqual({ queued: 1 });
      const other = await startHere();
      const probe = await other.jobs.queue('probe', {}, async () => void (attempts.probe = 1));
      // Without a wake, only a poll finds it, and a poll is what would steal.
      await probe.enqueue(other.db, {}, { startAfterSeconds: 1 });
      await expect.poll(() => attempts).toEqual({ queued: 1, probe: 1 });

      await busy.kill();
      await expect.poll(() => attempts.active).toBe(2);
    });

    test('when every connection is cut, a running job is interrupted and runs again', async () => {
      const { db, jobs, errors } = await startHere();
      const seen: string[] = [];
      const queue = await jobs.queue('work', { retryLimit: 0 }, async (_data, { signal }) => {
        seen.push('started');
        await once(signal, 'abort');
        seen.push(signal.reason.code);
        signal.throwIfAborted();
      });
      await queue.enqueue(db, {});
      await expect.poll(() => seen).toEqual(['started']);

      const cut = sql`
        select pg_terminate_backend(pid) from pg_stat_activity
        where datname = current_database() and backend_type = 'client backend'
        order by pid = pg_backend_pid()`;
      await expect(cut.execute(db)).rejects.toSatisfy(isDatabaseDown);
      await expect.poll(() => seen).toEqual(['started', 'job_interrupted', 'started']);
      expect(new Set(errors.map(isDatabaseDown))).toEqual(new Set([true]));
    });

    test('a refused login is told from an outage, without the password', async () => {
      const url = new URL(store.url!);
      url.username = 'nobody';
      url.password = 'hunter2';
      const opening = openDatabase({ ...store, url: url.href, name: 'test', migrations });
      await expect(opening).rejects.toMatchObject({
        code: 'database_refused',
        message: expect.not.stringContaining('hunter2'),
      });
    });
  });
}
