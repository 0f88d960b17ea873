import { readReply } from '../../a2a/read-reply.js';
import type { CallOptions } from '../../route/inference.js';
import type { DelegationRow } from '../../wire/delegation.js';
import { uuid } from '../../wire/scalars.js';
import type { TaskDetail } from '../../wire/task.js';
import { bestEffort } from '../common/failures.js';
import type { Membership } from '../tool-context.js';

/** The newest rows about a workspace's delegations. */
export async function listDelegations(
  self: Membership,
  options: CallOptions,
): Promise<DelegationRow[]> {
  const rows = await self.api.delegations.list({ params: { id: self.id }, ...options });
  return rows.map(withoutFalseAnswer);
}

/** The newest row about one delegation. */
export async function findDelegation(
  self: Membership,
  delegationId: string,
  options: CallOptions,
): Promise<DelegationRow | undefined> {
  const query = { delegation_id: delegationId };
  const rows = await self.api.delegations.list({ params: { id: self.id }, query, ...options });
  // Molecule ignores the query.
  const row = rows.find((candidate) => candidate.delegation_id === delegationId);
  return row && withoutFalseAnswer(row);
}

/** The hub's record of a delegation, if there is one to be had. */
export async function findTask(
  self: Membership,
  task_id: string,
  options: CallOptions,
  wait_secs?: number,
): Promise<TaskDetail | undefined> {
  if (!uuid.safeParse(task_id).success || !(await self.supports('tasks'))) return undefined;
  return bestEffort(self.api.tasks.get({ params: { task_id }, query: { wait_secs }, ...options }));
}

/** Molecule takes its own "queued for a polling peer" for the peer's answer, and calls that done. */
function withoutFalseAnswer(row: DelegationRow): DelegationRow {
  const { response_preview: preview = '', ...rest } = row;
  const isAcknowledgement =
    row.response_text === undefined &&
    preview.includes('"delivery_mode"') &&
    readReply(preview).outcome === 'queued';
  return isAcknowledgement
    ? { ...rest, status: 'queued', summary: "Waiting in the peer's inbox" }
    : row;
}
