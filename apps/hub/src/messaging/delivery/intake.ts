import { randomUUID } from 'node:crypto';
import { readMessage } from '@ligand/contracts';
import { HUB_TASK_KEY, readTaskMarks } from '@ligand/contracts/internal/wire';
import { deliveryModeOf } from '../../team/workspaces/store.js';
import { lockTree } from '../../team/workspaces/tree.js';
import type { LogChange } from '../activity/log.js';
import type { Delivery, NewActivity, OpenedTask } from '../activity/tables.js';
import { storeDelegation } from '../delegations/store.js';
import { lineageUnder } from '../tasks/lineage.js';
import { announceTask, findDelegation, previewOf, storedId } from '../tasks/store.js';
import type { TaskRow } from '../tasks/tables.js';
import { classify, plainRole, type Classified } from './classify.js';
import type { DeliveryDeps } from './deps.js';
import { withContext, withMetadata } from './envelope.js';
import { messageRow, type Message, type StoredMessage } from './message-row.js';

/** How a message is to be stored. */
export interface Placement {
  readonly delivery: Delivery;
  readonly repeatKey: string | undefined;
  readonly rowId?: string;
}

export interface Accepted extends StoredMessage {
  /** Whether pushes to the workspace were waiting in its queue. */
  readonly hasQueue: boolean;
  /** True if the target is known to have polled still when the message was stored. */
  readonly targetPolls?: boolean;
}

/** Stores a message in a commit of its own, with what it does to a task. Undefined for a repeat. */
export async function accept(
  hub: DeliveryDeps,
  message: Message,
  placement: Placement,
): Promise<Accepted | undefined> {
  const role = plainRole(message);
  if (role) {
    // Most messages end here, in one statement that they share with others.
    const { stored, row, task, count } = prepare(hub, message, role, placement);
    const appended = await hub.activity.appendShared(row, task);
    if (!appended) return undefined;
    if (appended !== 'left out') {
      const parties = { sender_id: message.senderId, target_id: message.target.id };
      if (task) announceTask(hub.events.emit, { ...parties, id: stored.rowId, state: task.state });
      count();
      return { ...stored, hasQueue: appended.hasQueue, targetPolls: appended.ownerPolls };
    }
  }
  return hub.activity.change(async (log) => {
    await lockTree(log.trx, 'shared');
    return acceptWithin(hub, log, message, placement);
  });
}

/** As {@link accept}, in a larger change. One that has locked a log must have locked both parties'. */
export async function acceptWithin(
  hub: DeliveryDeps,
  log: LogChange,
  message: Message,
  placement: Placement,
): Promise<Accepted | undefined> {
  const { target, senderId, envelope } = message;
  await log.lock(target.id, senderId ?? target.id);
  const plain = plainRole(message);
  // What a repeat answers has been answered, so it must not be read as a new message would be.
  if (!plain && (await findOriginal(log, target.id, placement.repeatKey))) return undefined;
  if (!plain) await recordIfAsked(hub, log, message);
  const role = plain ?? (await classify(log.trx, message));
  const { stored, row, task, count } = prepare(hub, message, role, placement);
  const appended = await log.append(row);
  if (!appended) return undefined;
  log.afterCommit(count);

  const { rowId } = stored;
  if (task) {
    const lineage = await lineageUnder(log.trx, senderId, readTaskMarks(envelope).parentTaskId);
    await hub.taskStore.insert(log, {
      ...task,
      ...lineage,
      context_id: task.context_id ?? lineage.context_id,
      id: rowId,
      sender_id: senderId,
      target_id: target.id,
      request_id: rowId,
      activity_id: rowId,
      started_at: task.state === 'working' ? new Date().toISOString() : null,
    });
  } else if (role.kind === 'answer') {
    await hub.taskStore.move(log, [role.task], { ...role.report, senderKnows: true });
  } else if (role.kind === 'input') {
    await giveInput(hub, log, role.task, stored);
    if (placement.delivery === 'sending')
      await hub.taskStore.move(log, [role.task], { state: 'working' });
  }
  return { ...stored, hasQueue: appended.hasQueue };
}

/** In one commit with its message, a delegation cannot be left open by a sender that dies between. */
async function recordIfAsked(hub: DeliveryDeps, log: LogChange, message: Message): Promise<void> {
  const { senderId, target, envelope } = message;
  const { delegationId: id, parentTaskId, record } = readTaskMarks(envelope);
  if (!record || !senderId || senderId === target.id || !id || id !== storedId(id)) return;
  if (await findDelegation(log.trx, senderId, id)) return;
  const { text } = readMessage(envelope);
  const delegation = {
    id,
    senderId,
    targetId: target.id,
    text,
    parentTaskId,
    notifies: record.notify,
  };
  const status = deliveryModeOf(target) === 'poll' ? 'queued' : 'pending';
  await storeDelegation(hub.taskStore, log, delegation, { status });
}

/** The stored message that has this key. */
export function findOriginal(
  { trx }: LogChange,
  workspace_id: string,
  repeat_key: string | undefined,
): Promise<{ request_body: unknown } | undefined> {
  if (!repeat_key) return Promise.resolve(undefined);
  return trx
    .selectFrom('activity')
    .select('request_body')
    .where((eb) => eb.and({ workspace_id, repeat_key }))
    .executeTakeFirst();
}

interface Prepared {
  readonly stored: StoredMessage;
  readonly row: NewActivity;
  /** The task that it opens. */
  readonly task: OpenedTask | undefined;
  /** Counts it towards the loop limit, once it is stored. */
  readonly count: () => void;
}

function prepare(
  hub: DeliveryDeps,
  message: Message,
  role: Classified,
  { delivery, repeatKey, rowId = randomUUID() }: Placement,
): Prepared {
  const { target, senderId } = message;
  const kind = role.kind === 'answer' || role.kind === 'echo' ? role.kind : 'request';
  const chain = senderId && hub.loops.admit(senderId, target.id, kind);
  const count = (): void => {
    if (!chain) return;
    hub.loops.sent(senderId, target.id, chain);
    if (deliveryModeOf(target) === 'push') hub.loops.delivered(target.id);
  };

  const taskId = role.kind === 'request' ? rowId : role.kind === 'input' ? role.task.id : undefined;
  const isQuestion = role.kind === 'answer' && role.report.state === 'input-required';
  const marks = { ...role.marks, [HUB_TASK_KEY]: isQuestion ? role.task.id : taskId };
  const contextId = role.kind === 'input' ? role.task.context_id : null;
  const envelope = withContext(withMetadata(message.envelope, marks), contextId);
  const isAnswer = role.kind === 'answer' || (role.kind === 'input' && !!role.task.activity_id);
  const stored = { ...message, envelope, rowId, taskId, isAnswer };
  const row: NewActivity = { ...messageRow(stored, delivery), id: rowId, repeat_key: repeatKey };
  if (delivery === 'sending') row.pushed_by = hub.cluster.id;
  return {
    stored,
    row,
    count,
    task: role.kind === 'request' ? opened(message, delivery) : undefined,
  };
}

function opened({ envelope }: Message, delivery: Delivery): OpenedTask {
  const { text, messageId } = readMessage(envelope);
  return {
    state: delivery === 'sending' ? 'working' : 'submitted',
    message_id: storedId(messageId),
    context_id: storedId(readTaskMarks(envelope).contextId),
    preview: previewOf(text),
  };
}

async function giveInput(
  { taskStore }: DeliveryDeps,
  log: LogChange,
  task: TaskRow,
  { rowId: activity_id, envelope }: StoredMessage,
): Promise<void> {
  if (task.activity_id) {
    const also = { activity_id, worker: null, claimed_until: null };
    await taskStore.move(log, [task], { state: 'submitted', also });
    return;
  }
  const message_id = storedId(readMessage(envelope).messageId);
  const context_id = storedId(readTaskMarks(envelope).contextId) ?? task.context_id;
  await log.trx
    .updateTable('tasks')
    .set({ activity_id, request_id: activity_id, message_id, context_id })
    .where('id', '=', task.id)
    .execute();
}
