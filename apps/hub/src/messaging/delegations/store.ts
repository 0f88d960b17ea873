import type { AgentReply } from '@ligand/contracts';
import { cutToBytes } from '@ligand/std/text';
import { sql, type Expression, type ExpressionBuilder, type SqlBool } from 'kysely';
import type { Tables } from '../../base/database/tables.js';
import type { Base } from '../../base/services.js';
import { subtreeOf } from '../../team/workspaces/tree.js';
import type { LogChange } from '../activity/log.js';

// A delegation is a request row in its sender's log, and a result row once it has ended.

export interface DelegationRef {
  readonly senderId: string;
  readonly id: string;
  /** When given, a delegation to any other workspace does not match. */
  readonly targetId?: string;
}

export type Ending = Exclude<AgentReply, { outcome: 'queued' }>;

const RESPONSE_PREVIEW_BYTES = 200;

/** Spelled as in the index of open delegations. */
const isOpen = sql<boolean>`delegation_id is not null and status not in ('completed', 'failed')`;

/** Matches a delegation's request row. */
export function requestOf({ senderId, id, targetId }: DelegationRef) {
  return (eb: ExpressionBuilder<Tables, 'activity'>): Expression<SqlBool> =>
    eb.and({ workspace_id: senderId, delegation_id: id, method: 'delegate', target_id: targetId });
}

export async function noteProgress(
  { db, events }: Base<'db' | 'events'>,
  delegation: DelegationRef,
  status: 'dispatched' | 'queued',
): Promise<void> {
  const changed = await db
    .updateTable('activity')
    .set({ status })
    .where(requestOf(delegation))
    .where(isOpen)
    .where('status', '<>', status)
    .returning('target_id')
    .executeTakeFirst();
  if (!changed?.target_id) return;
  const { senderId, id: delegation_id } = delegation;
  events.emit('DELEGATION_STATUS', senderId, {
    delegation_id,
    target_id: changed.target_id,
    status,
  });
}

/** Ends a delegation if it is open. The first ending stands. */
export async function endDelegation(
  log: LogChange,
  delegation: DelegationRef,
  ending: Ending,
): Promise<void> {
  const { senderId, id } = delegation;
  const hasFailed = ending.outcome === 'failed';
  const status = hasFailed ? 'failed' : 'completed';
  const error_detail = hasFailed ? ending.reason : null;
  await log.lock(senderId);
  const request = await log.trx
    .updateTable('activity')
    // A failure frees the idempotency key.
    .set({ status, error_detail, ...(hasFailed && { repeat_key: null }) })
    .where(requestOf(delegation))
    .where(isOpen)
    .returning('target_id')
    .executeTakeFirst();
  if (!request) return;
  await log.append({
    workspace_id: senderId,
    activity_type: 'delegation',
    method: 'delegate_result',
    source_id: senderId,
    target_id: request.target_id,
    summary: `Delegation ${status}`,
    status,
    error_detail,
    response_body: JSON.stringify({ ...(!hasFailed && { text: ending.text }), delegation_id: id }),
    delegation_id: id,
  });
  const named = { delegation_id: id, target_id: request.target_id ?? undefined };
  if (hasFailed) log.emit('DELEGATION_FAILED', senderId, { ...named, error: ending.reason });
  else {
    const response_preview = cutToBytes(ending.text, RESPONSE_PREVIEW_BYTES, '…');
    log.emit('DELEGATION_COMPLETE', senderId, { ...named, response_preview });
  }
}

/** Fails what was delegated to a workspace or any below it. The tree must be locked. */
export async function failDelegationsTo(log: LogChange, removedId: string): Promise<void> {
  const open = await log.trx
    .selectFrom('activity')
    .select(['workspace_id as senderId', sql<string>`delegation_id`.as('id')])
    .where('target_id', 'in', subtreeOf(removedId))
    .where(isOpen)
    .orderBy('seq')
    .execute();
  await log.lock(...open.map(({ senderId }) => senderId));
  const reason = 'The target workspace was removed.';
  for (const delegation of open)
    await endDelegation(log, delegation, { outcome: 'failed', reason });
}
