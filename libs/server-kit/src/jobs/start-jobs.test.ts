import { once } from 'node:events';
import { Kysely, sql, type CompiledQuery } from 'kysely';
import {
  afterAll,
  afterEach,
  beforeAll,
  beforeEach,
  expect,
  onTestFinished,
  test,
  vi,
} from 'vitest';
import type { Database } from '../database/database.js';
import { openDatabase } from '../database/open-database.js';
import { temporaryStore, type TemporaryStore } from '../database/temporary-store.js';
import type { JobAttempt, Jobs } from './jobs.js';
import { startJobs } from './start-jobs.js';

let store: TemporaryStore;
let database: Database<unknown>;
let jobs: Jobs;
let errors: unknown[];
let seen: unknown[];

const start = () => startJobs(database, { onError: (error) => errors.push(error) });
const record = async (data: object) => void seen.push(data);
const stored = async () =>
  (await sql`select state::text from test_jobs.job`.execute(database.db)).rows;

async function untilAborted(_data: object, { attempt, signal }: JobAttempt) {
  seen.push(attempt);
  await once(signal, 'abort');
  signal.throwIfAborted();
}

beforeAll(async () => {
  store = await temporaryStore();
  database = await openDatabase({ ...store, name: 'test', migrations: {} });
});
beforeEach(async () => {
  errors = [];
  seen = [];
  jobs = await start();
});
afterEach(async () => {
  await jobs.stop();
  await sql`delete from test_jobs.job`.execute(database.db);
});
afterAll(async () => {
  await database.close();
  await store.dispose();
});

test('a job commits or rolls back with its transaction, and is gone once done', async () => {
  const queue = await jobs.queue('work', {}, record);
  const undone = database.db.transaction().execute(async (trx) => {
    await queue.enqueue(trx, { text: 'undone' });
    throw new Error('undo');
  });
  await expect(undone).rejects.toThrow('undo');
  const data = { text: 'NUL \0 and a lone \ud800' };
  await database.db.transaction().execute((trx) => queue.enqueue(trx, data));
  await expect.poll(stored).toEqual([]);
  expect(seen).toEqual([data]);
  expect(errors).toEqual([]);
});

test('a slow job holds up no others, and a delayed one waits', async () => {
  const queue = await jobs.queue<{ slow?: true }>('work', { concurrency: 2 }, (data, job) =>
    data.slow ? untilAborted(data, job) : record(data),
  );
  await queue.enqueue(database.db, { slow: true });
  await queue.enqueue(database.db, {}, { startAfterSeconds: 3600 });
  for (let count = 0; count < 20; count++) await queue.enqueue(database.db, {});
  queue.wake();
  await expect.poll(async () => (await stored()).length).toBe(2);
  expect(seen).toHaveLength(21);
});

test('no more jobs run at once than the queue allows', async () => {
  const queue = await jobs.queue('work', { concurrency: 2 }, untilAborted);
  for (let count = 0; count < 3; count++) await queue.enqueue(database.db, {});
  queue.wake();
  await expect.poll(() => seen).toEqual([1, 1]);
  expect(await stored()).toContainEqual({ state: 'created' });
});

test('a failing job is tried again up to its limit, then reported', async () => {
  const queue = await jobs.queue('work', { retryLimit: 1 }, async (_data, job) => {
    seen.push([job.attempt, job.isLastAttempt]);
    throw new Error('no luck');
  });
  await queue.enqueue(database.db, {});
  queue.wake();
  await expect.poll(stored).toEqual([]);
  expect(seen).toEqual([
    [1, false],
    [2, true],
  ]);
  expect(errors).toMatchObject([{ code: 'job_failed', cause: { message: 'no luck' } }]);
});

test('a job past its time limit fails, even if its handler ignores the signal', async () => {
  const options = { retryLimit: 0, expireInSeconds: 1 };
  const queue = await jobs.queue('work', options, () => new Promise(() => undefined));
  await queue.enqueue(database.db, {});
  queue.wake();
  await expect.poll(() => errors).toMatchObject([{ cause: { code: 'job_expired' } }]);
});

test('a stop aborts the handler, and the job runs again with no attempt spent', async () => {
  const queue = await jobs.queue('work', { retryLimit: 0 }, untilAborted);
  await queue.enqueue(database.db, {});
  queue.wake();
  await expect.poll(() => seen).toEqual([1]);
  await jobs.stop();

  jobs = await start();
  await jobs.queue('work', {}, untilAborted);
  await expect.poll(() => seen).toEqual([1, 1]);
  expect(errors).toEqual([]);
});

test('an idle queue has one worker, however many jobs it has run at once', async () => {
  const queue = await jobs.queue('work', { concurrency: 50 }, async (data) => {
    await record(data);
    await expect.poll(() => seen).toHaveLength(10);
  });
  for (let count = 0; count < 10; count++) await queue.enqueue(database.db, {});
  queue.wake();
  await expect.poll(stored).toEqual([]);
  await jobs.queue('quiet', {}, record);

  const queries = vi.spyOn(Kysely.prototype, 'executeQuery');
  onTestFinished(() => queries.mockRestore());
  const pollsOf = (name: string) =>
    queries.mock.calls.filter(([query]) => {
      const { sql: text, parameters } = query as CompiledQuery;
      return text.includes('SKIP LOCKED') && parameters[0] === name;
    }).length;
  await expect.poll(() => pollsOf('quiet')).toBeGreaterThan(1);
  queries.mockClear();
  await expect.poll(() => pollsOf('quiet')).toBeGreaterThan(0);
  expect(pollsOf('work')).toBeLessThan(5);
});

test('the jobs that version 0.1 left queued or running are run', async () => {
  await jobs.queue('work', {}, record);
  await jobs.stop();
  await sql`
    drop table test_job_claims, test_jobs_migrations;
    insert into test_jobs.job (name, data, state, started_on, output, start_after) values
      ('work', '{"json":"[1]"}', 'created', null, null, '2020-01-01'),
      ('work', '{"json":"[2]"}', 'retry', now(), '{}', '2020-01-01'),
      ('work', '{"json":"[3]"}', 'active', now(), '{"owner":"-42"}', '2020-01-01')
  `.execute(database.db);
  jobs = await start();
  await jobs.queue<[number]>('work', {}, ([job], { attempt }) => record([job, attempt]));
  await expect.poll(stored).toEqual([]);
  expect(seen.map(String).sort()).toEqual(['1,1', '2,2', '3,2']);
});
