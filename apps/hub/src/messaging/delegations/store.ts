import { randomUUID } from 'node:crypto';
import { uuid } from '@ligand/contracts/routing';
import { cutToBytes } from '@ligand/std/text';
import type { LogChange } from '../activity/log.js';
import { lineageUnder } from '../tasks/lineage.js';
import { findDelegation, previewOf, type TaskStore } from '../tasks/store.js';

const TASK_PREVIEW_BYTES = 100;

export interface NewDelegation {
  readonly id: string;
  readonly senderId: string;
  readonly targetId: string;
  readonly text: string;
  readonly parentTaskId: string | undefined;
  /** Whether the sender wants each end and question in its inbox. */
  readonly notifies: boolean;
}

/** Adds a delegation's task and its request row. Hold the tree's lock, and both parties' logs. */
export async function storeDelegation(
  taskStore: TaskStore,
  log: LogChange,
  { id, senderId, targetId, text, parentTaskId, notifies }: NewDelegation,
  row: { status: string; repeat_key?: string },
): Promise<void> {
  // An id is free again once the log has been pruned of its rows.
  const forgotten = await findDelegation(log.trx, senderId, id);
  if (forgotten) await log.trx.deleteFrom('tasks').where('id', '=', forgotten.id).execute();
  const task = {
    ...(await lineageUnder(log.trx, senderId, parentTaskId)),
    sender_id: senderId,
    target_id: targetId,
    delegation_id: id,
    state: 'submitted' as const,
    preview: previewOf(text),
    notifies,
  };
  const isNamedAlike = uuid.safeParse(id).success && (await taskStore.insert(log, { ...task, id }));
  if (!isNamedAlike) await taskStore.insert(log, { ...task, id: randomUUID() });

  await log.append({
    ...row,
    workspace_id: senderId,
    activity_type: 'delegation',
    method: 'delegate',
    source_id: senderId,
    target_id: targetId,
    summary: `Delegating to ${targetId}`,
    request_body: JSON.stringify({ task: text, delegation_id: id }),
    delegation_id: id,
  });
  const task_preview = cutToBytes(text, TASK_PREVIEW_BYTES, '…');
  log.emit('DELEGATION_SENT', senderId, { delegation_id: id, target_id: targetId, task_preview });
}
