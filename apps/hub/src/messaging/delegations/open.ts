import { randomUUID } from 'node:crypto';
import { messageSend } from '@ligand/contracts';
import { badRequest, conflict } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import { cutToBytes } from '@ligand/std/text';
import { deliveryModeOf } from '../../team/workspaces/store.js';
import { assertCanCommunicate, lockTree } from '../../team/workspaces/tree.js';
import type { LogChange } from '../activity/log.js';
import type { NewActivity, ActivityRow } from '../activity/tables.js';
import { toEnvelope } from '../delivery/envelope.js';
import { willingTarget } from '../delivery/target.js';
import type { DelegationDeps } from './deps.js';
import { requestOf } from './store.js';

const TASK_PREVIEW_BYTES = 100;

interface Task {
  readonly senderId: string;
  readonly targetId: string;
  readonly text: string;
  readonly hops?: number;
}

/** Stores a delegation and its message together, or finds the one that the key was used for. */
export function createDelegation(
  { activity, router }: DelegationDeps,
  task: Task,
  idempotencyKey: string | undefined,
): Promise<{ id: string; earlierStatus?: string }> {
  const { senderId, targetId, text, hops } = task;
  const repeat_key = idempotencyKey ? `delegate:${idempotencyKey}` : undefined;
  return activity.change(async (log) => {
    await begin(log, task);
    const earlier =
      repeat_key &&
      (await log.trx
        .selectFrom('activity')
        .selectAll()
        .where((eb) => eb.and({ workspace_id: senderId, repeat_key }))
        .executeTakeFirst());
    if (earlier && earlier.delegation_id) {
      checkIsRepeat(earlier, task, 'idempotency_key');
      return { id: earlier.delegation_id, earlierStatus: earlier.status };
    }

    await assertCanCommunicate(log.trx, senderId, targetId);
    const target = await willingTarget(log.trx, targetId);
    const id = randomUUID();
    const status = deliveryModeOf(target) === 'poll' ? 'queued' : 'pending';
    await log.append({ ...requestRow(task, id, status), repeat_key });
    announceSent(log, task, id);
    if (status === 'queued')
      log.emit('DELEGATION_STATUS', senderId, { delegation_id: id, target_id: targetId, status });
    const request = messageSend({ text, messageId: id, hops, metadata: { delegation_id: id } });
    await router.post(log, { target, senderId, envelope: toEnvelope(request) });
    return { id };
  });
}

/** Notes a delegation whose message the agent sends itself. */
export function recordDelegation(
  { activity }: DelegationDeps,
  task: Task,
  id: string,
): Promise<void> {
  return activity.change(async (log) => {
    await begin(log, task);
    const earlier = await log.trx
      .selectFrom('activity')
      .selectAll()
      .where(requestOf({ senderId: task.senderId, id }))
      .executeTakeFirst();
    if (earlier) {
      checkIsRepeat(earlier, task, 'delegation_id');
      return;
    }
    await assertCanCommunicate(log.trx, task.senderId, task.targetId);
    await log.append(requestRow(task, id, 'dispatched'));
    announceSent(log, task, id);
  });
}

async function begin(log: LogChange, { senderId, targetId }: Task): Promise<void> {
  if (senderId === targetId) {
    throw badRequest('A workspace cannot delegate to itself.', 'Choose one of its peers.');
  }
  // Or a removal could miss this delegation, and leave it open for ever.
  await lockTree(log.trx, 'shared');
  await log.lock(senderId, targetId);
}

function announceSent(log: LogChange, { senderId, targetId, text }: Task, id: string): void {
  const task_preview = cutToBytes(text, TASK_PREVIEW_BYTES, '…');
  log.emit('DELEGATION_SENT', senderId, { delegation_id: id, target_id: targetId, task_preview });
}

function checkIsRepeat({ target_id, request_body }: ActivityRow, task: Task, field: string): void {
  if (target_id === task.targetId && isRecord(request_body) && request_body.task === task.text) {
    return;
  }
  throw conflict(
    `That ${field} was already used for another task or target.`,
    'Use a new one for each delegation.',
  );
}

function requestRow({ senderId, targetId, text }: Task, id: string, status: string): NewActivity {
  return {
    workspace_id: senderId,
    activity_type: 'delegation',
    method: 'delegate',
    source_id: senderId,
    target_id: targetId,
    summary: `Delegating to ${targetId}`,
    status,
    request_body: JSON.stringify({ task: text, delegation_id: id }),
    delegation_id: id,
  };
}
