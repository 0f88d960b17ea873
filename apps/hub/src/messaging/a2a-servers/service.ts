import { randomUUID } from 'node:crypto';
import type { Queue } from '@ligand/server-kit';
import type { Dispatcher } from 'undici';
import type { Db } from '../../base/database/tables.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import type { AgentCaller } from '../delivery/deps.js';
import { guardedDispatcher } from '../delivery/guarded-dispatcher.js';
import type { A2aServerDeps } from './deps.js';
import type { Following } from './follow.js';
import { keepProbingServers } from './probe.js';
import { sendToPushAgent } from './push-agent.js';
import { serverAccess } from './store.js';

// The files that need the A2A SDK are loaded on first use, so that they do not slow the hub's start.

const JOB_OPTIONS = {
  // A job throws only when the database fails, and a task must not be left without one.
  retryLimit: 1_000_000,
  retryDelaySeconds: 5,
  expireInSeconds: 120,
  concurrency: 200,
};

/** Calls the agents that run tasks of their own, follows those to their end, and probes the servers. */
export interface A2aServers extends AgentCaller {
  readonly join: NonNullable<HandlersOf<'standardA2a'>['join']>;
  /** Call it once the jobs have stopped. */
  close(): Promise<void>;
}

export async function startA2aServers(hub: A2aServerDeps): Promise<A2aServers> {
  const { db } = hub;
  let made: Promise<Dispatcher> | undefined;
  const dispatcher = (): Promise<Dispatcher> => (made ??= guardedDispatcher(hub.urlGuard));

  /** Replaces a task's follower. With `after`, only if that job still is the one. */
  async function enqueue(trx: Db, taskId: string, after?: Following): Promise<void> {
    const id = randomUUID();
    const { numUpdatedRows } = await trx
      .updateTable('remote_tasks')
      .set({ follower: id })
      .where((eb) => eb.and({ task_id: taskId, follower: after?.id }))
      .where('remote_id', 'is not', null)
      .executeTakeFirstOrThrow();
    const first = { taskId, startedAt: Date.now(), heardAt: Date.now(), shown: '' };
    if (numUpdatedRows > 0) await jobs.enqueue(trx, { ...first, ...after, id });
  }

  async function followNext(taskId: string, after?: Following): Promise<void> {
    await db.transaction().execute((trx) => enqueue(trx, taskId, after));
    jobs.wake();
  }

  const jobs: Queue<Following> = await hub.jobs.queue<Following>(
    'follow-task',
    JOB_OPTIONS,
    async (job, { signal }) => {
      const { follow } = await import('./follow.js');
      const rest = await follow(hub, await dispatcher(), job, signal);
      if (rest) await followNext(job.taskId, rest);
    },
  );

  hub.taskStore.changed.subscribe(async ({ log, task }) => {
    if (task.state !== 'canceled') return;
    await enqueue(log.trx, task.id);
    log.afterCommit(() => jobs.wake());
  });
  keepProbingServers(hub, dispatcher);

  return {
    async call(message, push) {
      const access = await serverAccess(hub, message.target);
      const { outcome, isOpen } = access
        ? await (
            await import('./send.js')
          ).sendToServer(hub, await dispatcher(), access, message, push)
        : await sendToPushAgent(db, message, push);
      if (isOpen && message.taskId) await followNext(message.taskId);
      return outcome;
    },
    async join({ body }) {
      const { joinServer } = await import('./join.js');
      return { status: 200, body: await joinServer(hub, await dispatcher(), body) };
    },
    close: async () => (await made)?.destroy(),
  };
}
