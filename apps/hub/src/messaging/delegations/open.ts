import { messageSend } from '@ligand/contracts';
import { idempotencyKey } from '@ligand/contracts/internal/delegation';
import { badRequest, conflict } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import { deliveryModeOf } from '../../team/workspaces/store.js';
import { assertCanCommunicate, lockTree } from '../../team/workspaces/tree.js';
import type { LogChange } from '../activity/log.js';
import type { ActivityRow } from '../activity/tables.js';
import { toEnvelope } from '../delivery/envelope.js';
import { willingTarget } from '../delivery/target.js';
import type { DelegationDeps } from './deps.js';
import { requestOf } from './log-rows.js';
import { storeDelegation, type NewDelegation } from './store.js';

/** Stores a delegation and its message together, or finds the one that this repeats. */
export function createDelegation(
  { activity, router, taskStore }: DelegationDeps,
  delegation: NewDelegation,
  { key, hops }: { key: string | undefined; hops: number | undefined },
): Promise<{ id: string; earlierStatus?: string }> {
  const { id, senderId, targetId, text } = delegation;
  return activity.change(async (log) => {
    await begin(log, delegation);
    const earlier = (await sameId(log, delegation)) ?? (await sameKey(log, delegation, key));
    if (earlier?.delegation_id) return { id: earlier.delegation_id, earlierStatus: earlier.status };

    await assertCanCommunicate(log.trx, senderId, targetId);
    const target = await willingTarget(log.trx, targetId);
    const status = deliveryModeOf(target) === 'poll' ? 'queued' : 'pending';
    await storeDelegation(taskStore, log, delegation, { status, repeat_key: repeatKeyOf(key) });
    if (status === 'queued')
      log.emit('DELEGATION_STATUS', senderId, { delegation_id: id, target_id: targetId, status });
    const request = messageSend({ text, messageId: id, hops, metadata: { delegation_id: id } });
    await router.post(log, { target, senderId, envelope: toEnvelope(request) });
    return { id };
  });
}

/** Notes a delegation whose message the agent sends itself. */
export function recordDelegation(hub: DelegationDeps, delegation: NewDelegation): Promise<void> {
  return hub.activity.change(async (log) => {
    await begin(log, delegation);
    if (await sameId(log, delegation)) return;
    await assertCanCommunicate(log.trx, delegation.senderId, delegation.targetId);
    await storeDelegation(hub.taskStore, log, delegation, { status: 'dispatched' });
  });
}

async function begin(log: LogChange, { senderId, targetId }: NewDelegation): Promise<void> {
  if (senderId === targetId) {
    throw badRequest('A workspace cannot delegate to itself.', 'Choose one of its peers.');
  }
  // Or a removal or a cancel could miss this delegation, and leave it open for ever.
  await lockTree(log.trx, 'shared');
  await log.lock(senderId, targetId);
}

const repeatKeyOf = (key: string | undefined): string | undefined =>
  key ? `delegate:${key}` : undefined;

async function sameId(log: LogChange, delegation: NewDelegation): Promise<ActivityRow | undefined> {
  const earlier = await log.trx
    .selectFrom('activity')
    .selectAll()
    .where(requestOf(delegation.senderId, delegation.id))
    .executeTakeFirst();
  if (earlier) checkIsRepeat(earlier, delegation, 'delegation_id');
  return earlier;
}

async function sameKey(
  { trx }: LogChange,
  delegation: NewDelegation,
  key: string | undefined,
): Promise<ActivityRow | undefined> {
  if (!key) return undefined;
  const { senderId, targetId, text } = delegation;
  const earlier = await trx
    .selectFrom('activity')
    .selectAll()
    .where((eb) => eb.and({ workspace_id: senderId, repeat_key: repeatKeyOf(key) }))
    .executeTakeFirst();
  if (!earlier) return undefined;
  checkIsRepeat(earlier, delegation, 'idempotency_key');
  // The tools make this key of the task's words. Asked again once it is answered, it is a new task.
  const isAskedAgain =
    earlier.status === 'completed' && key === (await idempotencyKey(senderId, targetId, text));
  if (!isAskedAgain) return earlier;
  await trx
    .updateTable('activity')
    .set({ repeat_key: null })
    .where('id', '=', earlier.id)
    .execute();
  return undefined;
}

function checkIsRepeat(
  earlier: ActivityRow,
  { targetId, text }: NewDelegation,
  field: string,
): void {
  const { target_id, request_body } = earlier;
  if (target_id === targetId && isRecord(request_body) && request_body.task === text) return;
  throw conflict(
    `That ${field} was already used for another task or target.`,
    'Use a new one for each delegation.',
  );
}
