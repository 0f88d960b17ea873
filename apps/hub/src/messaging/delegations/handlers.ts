import { notFound } from '@ligand/server-kit';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import type { DelegationDeps } from './deps.js';
import { listDelegations } from './list.js';
import { createDelegation, recordDelegation } from './open.js';
import { failDelegationsTo, endDelegation, requestOf, type Ending } from './store.js';

export function delegationHandlers(hub: DelegationDeps): HandlersOf<'delegations'> {
  hub.workspaceHooks.removing.subscribe(({ change, id }) =>
    failDelegationsTo(hub.activity.within(change), id),
  );
  return {
    async create({ params, body: { target_id, task: text, idempotency_key, hops } }) {
      const task = { senderId: params.id, targetId: target_id, text, hops };
      const { id, earlierStatus } = await createDelegation(hub, task, idempotency_key);
      const named = { delegation_id: id, target_id };
      return earlierStatus
        ? { status: 200, body: { ...named, status: earlierStatus, idempotent_hit: true } }
        : { status: 202, body: { ...named, status: 'delegated' } };
    },

    async list({ params, query }) {
      return { status: 200, body: await listDelegations(hub.db, params.id, query.delegation_id) };
    },

    async record({ params, body: { target_id, task: text, delegation_id } }) {
      await recordDelegation(
        hub,
        { senderId: params.id, targetId: target_id, text },
        delegation_id,
      );
      return { status: 202, body: { delegation_id, status: 'recorded' } };
    },

    async update({ params: { id, delegation_id }, body }) {
      const delegation = { senderId: id, id: delegation_id };
      const ending: Ending =
        body.status === 'completed'
          ? { outcome: 'answered', text: body.response_preview ?? '' }
          : { outcome: 'failed', reason: body.error || 'The sender gave no reason.' };
      const { status } = await hub.activity.change(async (log) => {
        await endDelegation(log, delegation, ending);
        return log.trx
          .selectFrom('activity')
          .select('status')
          .where(requestOf(delegation))
          .executeTakeFirstOrThrow(() =>
            notFound('The workspace has no delegation with that id.', 'Record it first.'),
          );
      });
      return { status: 200, body: { status, delegation_id } };
    },
  };
}
