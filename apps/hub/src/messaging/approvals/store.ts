import { sql, type Generated, type RawBuilder } from 'kysely';
import type { JsonColumn } from '../../base/database/tables.js';
import type { ApprovalDeps } from './deps.js';

type Decision = 'approved' | 'denied';

export interface ApprovalTable {
  id: Generated<string>;
  /** The order of asking, which the clock is too coarse to give. */
  position: Generated<number>;
  workspace_id: string;
  action: string;
  reason: string;
  task_id: string;
  context: JsonColumn;
  status: Generated<'pending' | Decision>;
  decided_by: string | null;
  decided_at: string | null;
  created_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    approvals: ApprovalTable;
  }
}

/** Long enough for a request made on Friday evening to be seen on Monday. */
const TIMEOUT = sql`interval '72 hours'`;
const EXPIRE_EVERY_MS = 60_000;

type Parts = Pick<ApprovalDeps, 'db' | 'events'>;

export function keepExpiringApprovals(hub: ApprovalDeps): void {
  hub.every(EXPIRE_EVERY_MS, 'expire approvals', () => expireApprovals(hub));
}

/** Denies the requests that nobody answered in time. */
export async function expireApprovals(hub: Parts): Promise<void> {
  const overdue = hub.db
    .selectFrom('approvals')
    .select('id')
    .where('status', '=', 'pending')
    .where('created_at', '<', sql<string>`now() - ${TIMEOUT}`)
    .orderBy('position')
    .forUpdate();
  await settle(hub, sql`id in ${overdue}`, 'denied', 'auto-expired');
}

/** Decides the pending requests that match, and counts them. Of two that race, one finds none. */
export async function settle(
  { db, events }: Parts,
  which: RawBuilder<boolean>,
  decision: Decision,
  decided_by: string,
): Promise<number> {
  const settled = await db
    .updateTable('approvals')
    .set({ status: decision, decided_by, decided_at: sql`now()` })
    .where('status', '=', 'pending')
    .where(which)
    .returning(['id', 'workspace_id'])
    .execute();
  const event = decision === 'approved' ? 'APPROVAL_APPROVED' : 'APPROVAL_DENIED';
  for (const { id, workspace_id } of settled)
    events.emit(event, workspace_id, { approval_id: id, decision, decided_by });
  return settled.length;
}
