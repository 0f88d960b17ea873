import type { DelegationStatus, TaskState } from '@ligand/contracts';
import { cutToBytes } from '@ligand/std/text';
import type { Expression, ExpressionBuilder, SqlBool } from 'kysely';
import type { Tables } from '../../base/database/tables.js';
import { hasEnded } from '../tasks/states.js';
import type { TaskChange } from '../tasks/store.js';

// The protocol shows a delegation as a request row in its sender's log, and a result row once it
// has ended. Both follow the delegation's task, in the transaction that changes it.

const RESPONSE_PREVIEW_BYTES = 200;

export const DELEGATION_STATUS: Record<TaskState, DelegationStatus> = {
  submitted: 'queued',
  working: 'dispatched',
  'input-required': 'input-required',
  completed: 'completed',
  failed: 'failed',
  canceled: 'failed',
  rejected: 'failed',
};

/** Matches a delegation's request row. */
export function requestOf(senderId: string, id: string) {
  return (eb: ExpressionBuilder<Tables, 'activity'>): Expression<SqlBool> =>
    eb.and({ workspace_id: senderId, delegation_id: id, method: 'delegate' });
}

export async function followTask({ log, task, text }: TaskChange): Promise<void> {
  const { sender_id: senderId, delegation_id, target_id, state } = task;
  if (!senderId || !delegation_id) return;
  const status = DELEGATION_STATUS[state];
  const error = status === 'failed' ? text || 'the agent gave up the task' : null;
  const changed = await log.trx
    .updateTable('activity')
    // A failure frees the idempotency key.
    .set({ status, error_detail: error, ...(error && { repeat_key: null }) })
    .where(requestOf(senderId, delegation_id))
    .where('status', '<>', status)
    .returning('id')
    .executeTakeFirst();
  if (!changed) return;

  const named = { delegation_id, target_id };
  if (!hasEnded(state)) {
    log.emit('DELEGATION_STATUS', senderId, { ...named, status });
    return;
  }
  await log.append({
    workspace_id: senderId,
    activity_type: 'delegation',
    method: 'delegate_result',
    source_id: senderId,
    target_id,
    summary: `Delegation ${status}`,
    status,
    error_detail: error,
    response_body: JSON.stringify({ ...(!error && { text }), delegation_id }),
    delegation_id,
  });
  if (error) log.emit('DELEGATION_FAILED', senderId, { ...named, error });
  else {
    const response_preview = cutToBytes(text, RESPONSE_PREVIEW_BYTES, '…');
    log.emit('DELEGATION_COMPLETE', senderId, { ...named, response_preview });
  }
}
