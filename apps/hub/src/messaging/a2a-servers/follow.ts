import { setTimeout as sleep } from 'node:timers/promises';
import { A2AError, isJsonRpcError, TaskNotFoundError } from '@a2a-js/sdk/errors';
import { readableText, textParts, type TaskReport } from '@ligand/contracts/internal/wire';
import type { Dispatcher } from 'undici';
import { WITH_AGENT } from '../tasks/states.js';
import { findTask, partiesOf } from '../tasks/store.js';
import { clientFor, explainFailure } from './client.js';
import type { A2aServerDeps } from './deps.js';
import { pauseAfter } from './pace.js';
import { reportOf } from './read-answer.js';
import { findRemoteTask, pushAgentAccess, serverAccess } from './store.js';

/** After this long a job hands over to the next, so that many long tasks share the workers. */
const SLICE_MS = 30_000;
const LONGEST_CALL_MS = 30_000;
const LONGEST_SILENCE_MS = 24 * 60 * 60_000;
const METHOD_NOT_FOUND = -32601;

/** A job that follows a task on its server. Times are Unix milliseconds. */
export interface Following {
  readonly taskId: string;
  /** The job is void unless the task's row names it as `follower`. */
  readonly id: string;
  readonly startedAt: number;
  readonly heardAt: number;
  /** The progress that the hub's task shows. */
  readonly shown: string;
}

/** Follows a task for a while. It gives what the next job needs, unless there is no more to do. */
export async function follow(
  hub: A2aServerDeps,
  dispatcher: Dispatcher,
  job: Following,
  signal: AbortSignal,
): Promise<Following | undefined> {
  const sliceEnd = Date.now() + SLICE_MS;
  let state: Following | undefined = job;
  while (Date.now() < sliceEnd) {
    state = await step(hub, dispatcher, state, signal);
    if (!state) return undefined;
    await sleep(pauseAfter(Date.now() - state.startedAt), undefined, { signal });
  }
  return state;
}

async function step(
  hub: A2aServerDeps,
  dispatcher: Dispatcher,
  job: Following,
  stopped: AbortSignal,
): Promise<Following | undefined> {
  const { db } = hub;
  const [remote, task] = [await findRemoteTask(db, job.taskId), await findTask(db, job.taskId)];
  if (!task || !remote?.remote_id || remote.follower !== job.id) return undefined;
  const isOpen = WITH_AGENT.includes(task.state) && task.activity_id === remote.activity_id;
  // A task fails on the hub alone when its member is removed.
  if (!isOpen && task.state !== 'canceled' && task.state !== 'failed') return undefined;
  const target = await db
    .selectFrom('workspaces')
    .select(['id', 'runtime', 'url', 'inbound_secret'])
    .where('id', '=', task.target_id)
    .executeTakeFirst();
  if (!target?.url) return undefined;

  const server = await serverAccess(hub, target);
  const access = server ?? pushAgentAccess(target);
  const request = { id: remote.remote_id, tenant: '', metadata: undefined };
  const signal = AbortSignal.any([stopped, AbortSignal.timeout(LONGEST_CALL_MS)]);
  let report: TaskReport;
  let { heardAt } = job;
  try {
    const client = await clientFor(dispatcher, access);
    if (!isOpen) {
      await client.cancelTask(request, { signal });
      return undefined;
    }
    report = reportOf(await client.getTask(request, { signal }));
    heardAt = Date.now();
  } catch (error) {
    stopped.throwIfAborted();
    const isHopeless = Date.now() - heardAt > LONGEST_SILENCE_MS;
    // A task that the server will not cancel has ended there, or is unknown.
    if (!isOpen) return error instanceof A2AError || isHopeless ? undefined : job;
    const lacksMethod = isJsonRpcError(error) && error.envelopeCode === METHOD_NOT_FOUND;
    // A push agent can still answer with a message of its own.
    if (lacksMethod && !server) return undefined;
    const isLost = error instanceof TaskNotFoundError;
    const reason = isLost
      ? 'The server no longer knows it.'
      : explainFailure(error, access.credential);
    report = {
      state: isLost || lacksMethod || isHopeless ? 'failed' : 'working',
      parts: textParts(`The hub cannot read the task on the agent's server. ${reason}`),
    };
  }

  const shown = readableText(report.parts);
  if (report.state !== 'working' || shown !== job.shown) {
    await hub.activity.change(async (log) => {
      await log.lock(...partiesOf([task]));
      const current = await findTask(log.trx, task.id);
      if (current?.activity_id !== remote.activity_id) return;
      await hub.taskStore.move(log, [current], { ...report, from: WITH_AGENT });
    });
  }
  return report.state === 'working' ? { ...job, heardAt, shown } : undefined;
}
