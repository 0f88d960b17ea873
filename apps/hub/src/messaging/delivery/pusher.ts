import { pushHeaders, readTaskReport, textParts } from '@ligand/contracts/internal/wire';
import type { Updateable } from 'kysely';
import type { Dispatcher } from 'undici';
import { recordUsage } from '../../team/budget/usage.js';
import { announceActivity } from '../activity/announce.js';
import type { LogChange } from '../activity/log.js';
import type { ActivityTable } from '../activity/tables.js';
import { canceledTask } from '../tasks/lineage.js';
import { WITH_AGENT } from '../tasks/states.js';
import { findTask, selectTasks, type Transition } from '../tasks/store.js';
import type { TaskRow } from '../tasks/tables.js';
import { toolTraceOf, usageOf, type AgentAnswer } from './agent-answer.js';
import { callAgent, type CallOutcome } from './call-agent.js';
import type { DeliveryDeps } from './deps.js';
import { guardedDispatcher } from './guarded-dispatcher.js';
import { withIdleTimeout } from './idle-timeout.js';
import type { StoredMessage } from './message-row.js';
import { findTarget } from './target.js';

export type PushOutcome = CallOutcome & { durationMs: number; wasCanceled: boolean };

/** A transaction in which a push's row and its task change together. */
export interface PushChange {
  readonly log: LogChange;
  /** The message's task, while it is its agent's to move and this is its latest message. */
  readonly task: (TaskRow & { worker: string | null }) | undefined;
  move(step: Transition): Promise<void>;
  /**
   * Says whether the row changed. An answered one never does, so that a second push of the same
   * message cannot put it back in the queue. With `ifOwned`, it must still be this hub's push.
   */
  note(changes: Updateable<ActivityTable>, options?: { ifOwned: boolean }): Promise<boolean>;
}

/** Calls agents, and writes down what came of it. */
export class Pusher {
  private dispatcher: Promise<Dispatcher> | undefined;

  constructor(private readonly hub: DeliveryDeps) {}

  /** The call's signal is aborted with a `task_canceled` error when its task is canceled or its target removed. */
  async call(
    message: StoredMessage,
    interruption: AbortSignal,
    { senderWaits = false } = {},
  ): Promise<PushOutcome> {
    const { db, taskStore } = this.hub;
    const { target, taskId } = message;
    const canceled = new AbortController();
    const check = async (): Promise<void> => {
      const state = (await findTask(db, taskId))?.state ?? 'failed';
      const isRemoved = state === 'failed' && !(await findTarget(db, target.id));
      if (state === 'canceled' || isRemoved) canceled.abort(canceledTask());
    };
    const stopListening =
      taskId && taskStore.wakeups.listen(taskId, () => void check().catch(() => undefined));
    const startedAt = performance.now();
    try {
      const outcome = await withIdleTimeout(db, target, interruption, (idle) => {
        const signal = AbortSignal.any([canceled.signal, idle]);
        return this.hub.agents.call(message, {
          signal,
          senderWaits,
          post: (envelope) => this.post({ ...message, envelope }, signal),
        });
      });
      const durationMs = Math.round(performance.now() - startedAt);
      return { ...outcome, durationMs, wasCanceled: canceled.signal.aborted };
    } finally {
      if (stopListening) stopListening();
    }
  }

  /** `senderWaits` says whether the sender is still there to be given the answer. */
  async noteAnswer(
    message: StoredMessage,
    { body, refusal }: AgentAnswer,
    durationMs: number,
    senderWaits: () => boolean = () => false,
  ): Promise<void> {
    const report = refusal
      ? ({ state: 'failed', parts: textParts(refusal.message) } as const)
      : readTaskReport(body);
    await this.change(message, async (push) => {
      await push.note({
        delivery: 'answered',
        status: refusal ? 'error' : 'ok',
        error_detail: refusal?.message ?? null,
        duration_ms: durationMs,
        response_body: JSON.stringify(body),
        tool_trace: JSON.stringify(toolTraceOf(body)),
        // The sender may try a refused message again.
        ...(refusal && { repeat_key: null }),
      });
      await push.move({ ...report, senderKnows: senderWaits() });
    });
    const usage = usageOf(body);
    if (usage) {
      const report = { report_id: message.rowId, task_id: message.taskId ?? undefined, ...usage };
      await recordUsage(this.hub, message.target.id, report);
    }
    if (message.senderId || refusal) return;
    this.hub.events.emit('A2A_RESPONSE', message.target.id, {
      response_body: body ?? null,
      method: message.envelope.method,
      duration_ms: durationMs,
    });
  }

  change<Result>(
    { target, senderId, rowId, taskId }: StoredMessage,
    work: (push: PushChange) => Promise<Result>,
  ): Promise<Result> {
    const { activity, taskStore } = this.hub;
    return activity.change(async (log) => {
      await log.lock(target.id, senderId ?? target.id);
      const task = taskId
        ? await selectTasks(log.trx)
            .select('worker')
            .where((eb) => eb.and({ id: taskId, activity_id: rowId }))
            .where('state', 'in', WITH_AGENT)
            .executeTakeFirst()
        : undefined;
      return work({
        log,
        task,
        async move(step) {
          await taskStore.move(log, task ? [task] : [], step);
        },
        note: (changes, options) => this.note(log, rowId, changes, options?.ifOwned),
      });
    });
  }

  async close(): Promise<void> {
    await (await this.dispatcher)?.destroy();
  }

  private async post(message: StoredMessage, signal: AbortSignal): Promise<CallOutcome> {
    const { target, senderId, rowId, envelope } = message;
    const dispatcher = await (this.dispatcher ??= guardedDispatcher(this.hub.urlGuard));
    const headers = {
      authorization: `Bearer ${target.inbound_secret}`,
      [pushHeaders.activityId]: rowId,
      ...(senderId && { [pushHeaders.caller]: senderId }),
    };
    const body = JSON.stringify(envelope);
    return callAgent(dispatcher, { url: target.url, headers, body, signal });
  }

  private async note(
    log: LogChange,
    rowId: string,
    changes: Updateable<ActivityTable>,
    ifOwned = false,
  ): Promise<boolean> {
    const owned = { delivery: 'sending', pushed_by: this.hub.cluster.id } as const;
    const noted = await log.trx
      .updateTable('activity')
      .set(changes)
      .where('id', '=', rowId)
      .where((eb) => (ifOwned ? eb.and(owned) : eb('delivery', '<>', 'answered')))
      .returning(['workspace_id', 'activity_type', 'status', 'method', 'summary'])
      .returning(['source_id', 'target_id', 'duration_ms', 'tool_trace'])
      .executeTakeFirst();
    if (!noted) return false;
    const { tool_trace, ...row } = noted;
    announceActivity(log.emit, row, tool_trace);
    return true;
  }
}

/** A push did not get through. Unless a worker has the message some other way, its task waits again. */
export async function backToWaiting(push: PushChange): Promise<void> {
  if (!push.task?.worker) await push.move({ state: 'submitted' });
}
