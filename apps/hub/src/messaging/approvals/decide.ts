import { sql, type RawBuilder } from 'kysely';
import { postNotice, type Notice } from '../notices/post-notice.js';
import type { ApprovalDeps } from './deps.js';
import type { ApprovalRow } from './tables.js';

/** Long enough for a request made on Friday evening to be seen on Monday. */
const TIMEOUT_HOURS = 72;
const EXPIRE_EVERY_MS = 60_000;
const EXPIRED = 'auto-expired';

type Deps = Pick<ApprovalDeps, 'db' | 'activity' | 'router'>;

export interface ApprovalRef {
  readonly id: string;
  readonly workspaceId: string;
}

export interface Verdict {
  readonly decision: 'approved' | 'denied';
  readonly decidedBy: string;
  readonly note?: string;
}

export function keepExpiringApprovals(hub: ApprovalDeps): void {
  hub.every(EXPIRE_EVERY_MS, 'expire approvals', () => expireApprovals(hub));
}

/** Denies the requests that nobody answered in time. */
export async function expireApprovals(hub: Deps): Promise<void> {
  const overdue = hub.db
    .selectFrom('approvals')
    .select('id')
    .where('status', '=', 'pending')
    .where('created_at', '<', sql<string>`now() - make_interval(hours => ${TIMEOUT_HOURS})`);
  if (!(await overdue.limit(1).executeTakeFirst())) return;
  const locked = overdue.orderBy('position').forUpdate();
  await settle(hub, sql`id in ${locked}`, { decision: 'denied', decidedBy: EXPIRED });
}

/** False if the request is not pending. */
export async function decideApproval(hub: Deps, request: ApprovalRef & Verdict): Promise<boolean> {
  await expireApprovals(hub);
  return (await settle(hub, matching(request), request)) > 0;
}

/** The agent knows of it, and so is sent no message. */
export async function withdrawApproval(hub: Deps, request: ApprovalRef): Promise<void> {
  await settle(hub, matching(request), {
    decision: 'denied',
    decidedBy: 'withdrawn',
    notify: false,
  });
}

const matching = ({ id, workspaceId }: ApprovalRef): RawBuilder<boolean> =>
  sql`id = ${id} and workspace_id = ${workspaceId}`;

/** Decides the pending requests that match, and counts them. Of two that race, one finds none. */
function settle(
  { activity, router }: Deps,
  which: RawBuilder<boolean>,
  { decision, decidedBy: decided_by, note, notify }: Verdict & { notify?: false },
): Promise<number> {
  return activity.change(async (log) => {
    const settled = await log.trx
      .updateTable('approvals')
      .set({ status: decision, decided_by, decided_at: sql`now()`, note, notify })
      .where('status', '=', 'pending')
      .where(which)
      .returningAll()
      .execute();
    const toTell = settled.filter((approval) => approval.notify);
    if (toTell.length > 1) await log.lock(...toTell.map(({ workspace_id }) => workspace_id));
    for (const approval of toTell)
      await postNotice(router, log, approval.workspace_id, noticeOf(approval));

    const event = decision === 'approved' ? 'APPROVAL_APPROVED' : 'APPROVAL_DENIED';
    for (const { id, workspace_id } of settled) {
      log.emit(event, workspace_id, { approval_id: id, decision, decided_by });
      log.afterCommit(() => activity.wakeups.wake(workspace_id));
    }
    return settled.length;
  });
}

function noticeOf({ id, status, action, decided_by, note }: ApprovalRow): Notice {
  const outcome =
    decided_by === EXPIRED
      ? `denied, as nobody answered within ${TIMEOUT_HOURS} hours`
      : `${status} by ${decided_by ?? 'human'}`;
  return {
    kind: 'approval_decision',
    in_reply_to: id,
    approval_id: id,
    decision: status,
    text: [`Your request was ${outcome}: ${action}`, ...(note ? [`Note: ${note}`] : [])].join('\n'),
  };
}
