import type { A2aPart, Task } from '@ligand/contracts';
import { readableText, reportOfReply, textParts } from '@ligand/contracts/internal/wire';
import { badRequest, type HttpContext } from '@ligand/server-kit';
import type { Caller } from '../../team/access/caller.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import type { WorkspaceHooks } from '../../team/workspaces/hooks.js';
import { markSeen } from '../activity/seen.js';
import { willingTarget } from '../delivery/target.js';
import { endTasksOfRemoved } from './cancel.js';
import { claimTask, isStillToHandle, shortenLease } from './claims.js';
import type { TaskDeps } from './deps.js';
import { readTask } from './read.js';
import { noSuchTask, type TaskService } from './service.js';
import { findTask } from './store.js';
import type { TaskRow } from './tables.js';

const LONGEST_WAIT_SECS = 60;
/** Well within a lease. */
const LONGEST_CLAIM_WAIT_SECS = 30;

interface Deps extends TaskDeps {
  readonly tasks: TaskService;
  readonly workspaceHooks: WorkspaceHooks;
}

export function taskHandlers(hub: Deps): HandlersOf<'tasks'> {
  const { db, tasks } = hub;
  hub.workspaceHooks.removing.subscribe(({ change, ...removal }) =>
    endTasksOfRemoved(hub.taskStore, hub.activity.within(change), removal),
  );
  const visible = async (id: string, caller: Caller): Promise<Task> =>
    found(await readTask(db, id, partyOf(caller)));
  async function given(id: string, caller: Caller): Promise<TaskRow> {
    const task = await findTask(db, id);
    return found(caller.kind === 'admin' || task?.target_id === partyOf(caller) ? task : undefined);
  }

  return {
    async create({ params, body, caller }) {
      const parts = partsOf(body);
      if (!readableText(parts).trim())
        throw badRequest('The task is empty.', 'Give text or parts.');
      const ids = { messageId: body.message_id, contextId: body.context_id, taskId: body.task_id };
      const message = { kind: 'message', role: 'user', ...ids, parts };
      const target = await willingTarget(db, params.id);
      const senderId = partyOf(caller) ?? null;
      return { status: 200, body: await tasks.open({ target, senderId, message }) };
    },

    async list({ query, caller }) {
      const body = await tasks.list({
        partyId: partyOf(caller),
        senderId: query.sender_id === 'user' ? null : query.sender_id,
        targetId: query.target_id,
        contextId: query.context_id,
        state: query.state,
        isOpen: query.open,
        onlyRoots: query.roots,
        updatedAfter: query.updated_after,
        beforeId: query.before_id,
        limit: query.limit,
      });
      return { status: 200, body };
    },

    async get({ params: { task_id: id }, query, caller, http }) {
      if (!query.wait_secs)
        return { status: 200, body: found(await tasks.get(id, partyOf(caller))) };
      await visible(id, caller);
      const timeoutMs = Math.min(query.wait_secs, LONGEST_WAIT_SECS) * 1000;
      const watch = { afterVersion: query.after_version, timeoutMs, signal: departureOf(http) };
      return { status: 200, body: found(await tasks.watch(id, watch)) };
    },

    async tree({ params, caller }) {
      return { status: 200, body: found(await tasks.tree(params.task_id, partyOf(caller))) };
    },

    async cancel({ params: { task_id: id }, body, caller }) {
      await visible(id, caller);
      const canceled = await tasks.cancel(id, body.reason?.trim() || undefined);
      // The user needs no unread message about what they stopped themselves.
      const stopped = canceled > 0 && caller.kind === 'admin' && (await findTask(db, id));
      if (stopped && stopped.activity_id)
        await markSeen(db, stopped.target_id, { id: stopped.activity_id });
      return { status: 200, body: { task: await visible(id, caller), canceled } };
    },

    async claim({ params: { task_id: id }, query, body, caller, http }) {
      let result = await claimTask(hub, await given(id, caller), body);
      if (query.wait_secs && result.outcome !== 'done') {
        const signal = departureOf(http);
        const timeoutMs = Math.min(query.wait_secs, LONGEST_CLAIM_WAIT_SECS) * 1000;
        await tasks.until(id, { timeoutMs, signal }, (task) => {
          if (!isStillToHandle(task, body)) result = { outcome: 'done', repeat: false };
          return result.outcome === 'done';
        });
        if (signal.aborted && !hub.stopping.aborted) await shortenLease(db, id, body);
      }
      return { status: 200, body: { ...result, task: await visible(id, caller) } };
    },

    async update({ params: { task_id: id }, body, caller }) {
      await given(id, caller);
      await tasks.update(id, reportOfReply(partsOf(body), body.state), body.activity_id);
      return { status: 200, body: await visible(id, caller) };
    },
  };
}

/** Undefined for the admin, who sees every task and speaks as the user. */
const partyOf = (caller: Caller): string | undefined =>
  caller.kind === 'workspace' ? caller.workspaceId : undefined;

const partsOf = ({ text = '', parts = [] }: { text?: string; parts?: A2aPart[] }): A2aPart[] => [
  ...textParts(text),
  ...parts,
];

function found<Value>(value: Value | undefined): Value {
  if (value === undefined) throw noSuchTask();
  return value;
}

/** Aborted when the caller's connection closes. */
function departureOf({ env: { outgoing } }: HttpContext): AbortSignal {
  const departure = new AbortController();
  if (outgoing.destroyed) departure.abort();
  else outgoing.once('close', () => departure.abort());
  return departure.signal;
}
