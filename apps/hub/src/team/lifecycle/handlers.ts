import type { HandlersOf } from '../access/handlers-of.js';
import { changeTree } from '../workspaces/tree.js';
import type { LifecycleDeps } from './deps.js';
import { pauseTeam, resumeTeam } from './pause.js';
import { restartHandler } from './restart.js';

export function lifecycleHandlers(hub: LifecycleDeps): HandlersOf<'lifecycle'> {
  const { db, events } = hub;
  return {
    async state({ params: { id } }) {
      const row = await db
        .selectFrom('workspaces')
        .select('status')
        .where('id', '=', id)
        .executeTakeFirst();
      if (!row || row.status === 'removed')
        return { status: 404, body: { workspace_id: id, deleted: true, ...row } };
      return {
        status: 200,
        body: {
          workspace_id: id,
          status: row.status,
          paused: row.status === 'paused',
          deleted: false,
        },
      };
    },

    restart: restartHandler(hub),

    async pause({ params: { id }, caller }) {
      const paused = await changeTree(db, (trx) => pauseTeam(trx, caller, id));
      for (const { id, name } of paused) events.emit('WORKSPACE_PAUSED', id, { name });
      return { status: 200, body: { status: 'paused', paused_count: paused.length } };
    },

    async resume({ params: { id }, caller }) {
      const resumed = await changeTree(db, (trx) => resumeTeam(trx, caller, id));
      for (const { id, ...named } of resumed) events.emit('WORKSPACE_PROVISIONING', id, named);
      return { status: 200, body: { status: 'provisioning', resumed_count: resumed.length } };
    },
  };
}
