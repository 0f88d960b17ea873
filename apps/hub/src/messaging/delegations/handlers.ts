import { randomUUID } from 'node:crypto';
import { textParts } from '@ligand/contracts/internal/wire';
import { notFound } from '@ligand/server-kit';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { findDelegation, type Transition } from '../tasks/store.js';
import type { DelegationDeps } from './deps.js';
import { listDelegations } from './list.js';
import { DELEGATION_STATUS } from './log-rows.js';
import { createDelegation, recordDelegation } from './open.js';
import type { NewDelegation } from './store.js';

interface Body {
  readonly delegation_id?: string;
  readonly target_id: string;
  readonly task: string;
  readonly parent_task_id?: string;
  readonly notify?: boolean;
}

export function delegationHandlers(hub: DelegationDeps): HandlersOf<'delegations'> {
  return {
    async create({ params, body }) {
      const options = { key: body.idempotency_key, hops: body.hops };
      const { id, earlierStatus } = await createDelegation(
        hub,
        described(params.id, body),
        options,
      );
      const named = { delegation_id: id, target_id: body.target_id };
      return earlierStatus
        ? { status: 200, body: { ...named, status: earlierStatus, idempotent_hit: true } }
        : { status: 202, body: { ...named, status: 'delegated' } };
    },

    async list({ params, query }) {
      return { status: 200, body: await listDelegations(hub.db, params.id, query.delegation_id) };
    },

    async record({ params, body }) {
      await recordDelegation(hub, described(params.id, body));
      return { status: 202, body: { delegation_id: body.delegation_id, status: 'recorded' } };
    },

    async update({ params: { id, delegation_id }, body }) {
      const said =
        body.status === 'completed'
          ? (body.response_preview ?? '')
          : body.error || 'The sender gave no reason.';
      const step: Transition = { state: body.status, parts: textParts(said), senderKnows: true };
      const task = await hub.activity.change(async (log) => {
        const known = await findDelegation(log.trx, id, delegation_id);
        if (known) await hub.taskStore.move(log, [known], step);
        return findDelegation(log.trx, id, delegation_id);
      });
      if (!task)
        throw notFound('The workspace has no delegation with that id.', 'Record it first.');
      return { status: 200, body: { status: DELEGATION_STATUS[task.state], delegation_id } };
    },
  };
}

const described = (senderId: string, body: Body): NewDelegation => ({
  id: body.delegation_id ?? randomUUID(),
  senderId,
  targetId: body.target_id,
  text: body.task,
  parentTaskId: body.parent_task_id,
  notifies: body.notify === true,
});
