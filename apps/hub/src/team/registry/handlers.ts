import type { HandlersOf } from '../access/handlers-of.js';
import { boundHeartbeat, checkCard } from '../workspaces/limits.js';
import type { RegistryDeps } from './deps.js';
import { recordHeartbeat } from './heartbeat.js';
import { register } from './register.js';

export function registryHandlers(hub: RegistryDeps): HandlersOf<'registry'> {
  return {
    async register({ body, caller }) {
      return { status: 200, body: await register(hub, body, caller.kind === 'workspace') };
    },

    async heartbeat({ body }) {
      const secret = await recordHeartbeat(hub, boundHeartbeat(body));
      return { status: 200, body: { status: 'ok', platform_inbound_secret: secret } };
    },

    async signOff({ body: { workspace_id: id } }) {
      const { numUpdatedRows } = await hub.db
        .updateTable('workspaces')
        .set({ status: 'offline', active_tasks: 0, current_task: '' })
        .where('id', '=', id)
        .where('status', 'in', ['online', 'degraded'])
        .executeTakeFirstOrThrow();
      if (numUpdatedRows > 0) hub.events.emit('WORKSPACE_OFFLINE', id, {});
      return { status: 200, body: { status: 'ok' } };
    },

    async updateCard({ body }) {
      checkCard(body.agent_card);
      await hub.db
        .updateTable('workspaces')
        .set({ agent_card: JSON.stringify(body.agent_card) })
        .where('id', '=', body.workspace_id)
        .execute();
      hub.events.emit('AGENT_CARD_UPDATED', body.workspace_id, { agent_card: body.agent_card });
      return { status: 200, body: { status: 'updated' } };
    },
  };
}
