import type { Kysely } from 'kysely';
import type { Database } from '../database/database.js';
import { migrate } from '../database/migrate.js';
import { createBoss, createQueue, installJobQueues, runnerOn } from './boss.js';
import { jobsPlan } from './claims.js';
import { JobStore } from './job-store.js';
import type { Jobs } from './jobs.js';
import { Lease, untilNextPoll } from './lease.js';
import { startLeasedBoss } from './leased-boss.js';
import { withPresence } from './presence.js';
import { Workers, type Subscription } from './workers.js';

const DEFAULT_CONCURRENCY = 10;

/** Starts the job runner, once per open database. Idle, it polls each queue once a second. */
export async function startJobs<Schema>(
  database: Database<Schema>,
  { onError }: { readonly onError: (error: unknown) => void },
): Promise<Jobs> {
  const { db, name } = database;
  await installJobQueues(database, []);
  await migrate(db, jobsPlan(name));
  const store = new JobStore(database, await createBoss(name, runnerOn(db)));
  const subscriptions: Subscription[] = [];
  const workers = new Map<string, Workers<Schema>>();
  const stopping = new AbortController();
  let lease: Lease | undefined;
  let subscribe: ((subscription: Subscription) => void) | undefined;
  let outageReported = false;

  // Looking for orphans on the connection that holds the lock is how we notice having lost it.
  async function holdLease(connection: Kysely<Schema>, owner: string): Promise<void> {
    if (stopping.signal.aborted) return;
    const held = (lease = new Lease(owner, onError));
    try {
      const boss = await startLeasedBoss(database, held);
      subscribe = (added) => workers.set(added.queue, new Workers(added, boss, store, held));
      subscriptions.forEach(subscribe);
      while (!held.ended.aborted) {
        for (const queue of await store.recoverOrphans(connection, owner)) wake(queue);
        outageReported = false;
        await untilNextPoll(held.ended);
      }
    } finally {
      held.end();
      await held.settled();
    }
  }

  async function workUntilStopped(): Promise<void> {
    while (!stopping.signal.aborted) {
      await withPresence(database, holdLease).catch((error: unknown) => {
        if (!outageReported) onError(error);
        outageReported = true;
      });
      await untilNextPoll(stopping.signal);
    }
  }

  const wake = (queue: string): void => workers.get(queue)?.wake();
  const stopped = workUntilStopped();
  return {
    async queue(queue, options, handler) {
      await createQueue(database, queue);
      const concurrency = options.concurrency ?? DEFAULT_CONCURRENCY;
      const subscription = { queue, concurrency, handler };
      subscriptions.push(subscription);
      subscribe?.(subscription);
      return {
        enqueue: (trx, data, timing) => store.add(trx, queue, data, { ...options, ...timing }),
        wake: () => wake(queue),
      };
    },
    stop() {
      stopping.abort();
      lease?.end();
      return stopped;
    },
  };
}
