import { randomUUID } from 'node:crypto';
import type { A2aMessage, Task, TaskDetail } from '@ligand/contracts';
import { readTaskMarks, type TaskReport } from '@ligand/contracts/internal/wire';
import { badRequest, notFound, type HttpError } from '@ligand/server-kit';
import { lockTree } from '../../team/workspaces/tree.js';
import { toEnvelope } from '../delivery/envelope.js';
import type { MessageRouter } from '../delivery/message-router.js';
import type { Target } from '../delivery/target.js';
import { cancelTask } from './cancel.js';
import { extendLease } from './claims.js';
import type { TaskDeps } from './deps.js';
import { listTasks, readTask, readTaskDetail, readTree, type TaskFilter } from './read.js';
import { isSendersTurn, WITH_AGENT } from './states.js';
import { findTask, partiesOf } from './store.js';
import type { TaskRow } from './tables.js';

export interface NewTask {
  /** From `willingTarget`, once the sender is known to be allowed to reach it. */
  readonly target: Target;
  /** Null for the user. */
  readonly senderId: string | null;
  /** With a `taskId`, it is the answer to that task's question. */
  readonly message: A2aMessage;
}

export interface TaskWatch {
  /** Wait for any later version. Without it, wait until the task ends or asks a question. */
  readonly afterVersion?: number;
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
}

/**
 * What the routes, and the wings below, do with tasks. It checks no rights, except that a read with
 * a `partyId` finds only what that workspace sent or was given.
 */
export class TaskService {
  constructor(private readonly hub: TaskDeps & { readonly router: MessageRouter }) {}

  /** Stores a task with its message, and waits for no push. A repeat gives the first task. */
  async open({ target, senderId, message }: NewTask): Promise<TaskDetail> {
    const { db, activity, router } = this.hub;
    const envelope = toEnvelope({ id: randomUUID(), params: { message } });
    const { taskId } = readTaskMarks(envelope);
    if (taskId) {
      const task = await findTask(db, taskId);
      if (task?.sender_id !== senderId || task.target_id !== target.id) throw noSuchTask();
    }
    const id = await activity.change(async (log) => {
      await lockTree(log.trx, 'shared');
      await log.lock(target.id, senderId ?? target.id);
      return router.postTask(log, { target, senderId, envelope });
    });
    const task = id && (await this.get(id));
    if (task) return task;
    throw badRequest('That message was sent before, and is no task.', 'Give it a new id.');
  }

  get(id: string, partyId?: string): Promise<TaskDetail | undefined> {
    return readTaskDetail(this.hub.db, id, partyId);
  }

  /** Newest first. */
  list(filter: TaskFilter): Promise<Task[]> {
    return listTasks(this.hub.db, filter);
  }

  /** The whole job that a task belongs to, oldest first. */
  async tree(id: string, partyId?: string): Promise<Task[] | undefined> {
    const task = await readTask(this.hub.db, id, partyId);
    return task && readTree(this.hub.db, task.root_id, partyId);
  }

  /** Gives the task once it has changed, on whichever hub, or as it is when the wait is over. */
  async watch(id: string, watch: TaskWatch): Promise<TaskDetail | undefined> {
    const { afterVersion } = watch;
    await this.until(id, watch, (task) =>
      afterVersion === undefined ? isSendersTurn(task.state) : task.version > afterVersion,
    );
    return this.get(id);
  }

  /** Resolves when the condition holds, the task is gone or the wait is over. */
  async until(
    id: string,
    { timeoutMs, signal }: Omit<TaskWatch, 'afterVersion'>,
    holds: (task: TaskRow) => boolean,
  ): Promise<void> {
    const { db, taskStore, stopping } = this.hub;
    const endings = signal ? [stopping, signal] : [stopping];
    let isOver = timeoutMs <= 0 || endings.some(({ aborted }) => aborted);
    let wake = (): void => undefined;
    const end = (): void => {
      isOver = true;
      wake();
    };
    const timer = setTimeout(end, timeoutMs);
    const stopListening = taskStore.wakeups.listen(id, () => wake());
    for (const ending of endings) ending.addEventListener('abort', end);
    try {
      while (!isOver) {
        // Made before the read, so that a change during it is not missed.
        const woken = new Promise<void>((resolve) => (wake = resolve));
        const task = await findTask(db, id);
        if (!task || holds(task)) return;
        await woken;
      }
    } finally {
      clearTimeout(timer);
      stopListening();
      for (const ending of endings) ending.removeEventListener('abort', end);
    }
  }

  /** Stops a task and those below it, and gives how many were open. */
  cancel(id: string, reason = 'The task was canceled.'): Promise<number> {
    return cancelTask(this.hub, id, reason);
  }

  /** Takes the word of a task's agent. With `activityId`, only if that is still its latest message. */
  async update(id: string, report: TaskReport, activityId?: string): Promise<void> {
    const { activity, taskStore } = this.hub;
    await activity.change(async (log) => {
      const known = await findTask(log.trx, id);
      if (!known) return;
      await log.lock(...partiesOf([known]));
      const task = await findTask(log.trx, id);
      if (!task || (activityId && task.activity_id !== activityId)) return;
      // The end of the work on one message does not withdraw the question that it led to.
      const from = activityId ? WITH_AGENT : undefined;
      const moved = await taskStore.move(log, [task], { ...report, from });
      if (moved.length > 0 && report.state === 'working') await extendLease(log.trx, id);
    });
  }
}

export const noSuchTask = (): HttpError =>
  notFound('No task that you sent or were given has that id.', 'List the tasks to see their ids.');
