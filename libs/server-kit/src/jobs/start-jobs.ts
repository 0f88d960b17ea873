import type { Kysely } from 'kysely';
import type { Database } from '../database/database.js';
import { JobStore } from './job-store.js';
import type { Jobs } from './jobs.js';
import { withPresence } from './presence.js';
import { Shift, untilNextPoll } from './shift.js';
import { Worker } from './worker.js';

const DEFAULT_CONCURRENCY = 10;

/** Starts the job runner, once per open database. Idle, it costs one query a second. */
export async function startJobs<Schema>(
  database: Database<Schema>,
  { onError }: { readonly onError: (error: unknown) => void },
): Promise<Jobs> {
  const store = await JobStore.open(database);
  const workers = new Map<string, { wake(shift: Shift): void }>();
  const stopping = new AbortController();
  let shift: Shift | undefined;
  let outageReported = false;

  function wake(queue: string): void {
    if (shift) workers.get(queue)?.wake(shift);
  }

  // Polling on the connection that holds the lock is how we notice having lost it.
  async function workShift(connection: Kysely<Schema>, owner: string): Promise<void> {
    shift = new Shift(owner, onError);
    try {
      while (!stopping.signal.aborted) {
        for (const queue of await store.poll(connection, owner)) wake(queue);
        outageReported = false;
        await untilNextPoll(stopping.signal);
      }
    } finally {
      await shift.end();
    }
  }

  async function workUntilStopped(): Promise<void> {
    while (!stopping.signal.aborted) {
      try {
        await withPresence(database, workShift);
      } catch (error) {
        if (!outageReported) onError(error);
        outageReported = true;
        await untilNextPoll(stopping.signal);
      }
    }
  }

  const stopped = workUntilStopped();
  return {
    async queue(name, options, handler) {
      await store.createQueue(name);
      const concurrency = options.concurrency ?? DEFAULT_CONCURRENCY;
      workers.set(name, new Worker(store, name, concurrency, handler));
      wake(name);
      return {
        enqueue: (trx, data, timing) => store.add(trx, name, data, { ...options, ...timing }),
        wake: () => wake(name),
      };
    },
    stop() {
      stopping.abort();
      return stopped;
    },
  };
}
