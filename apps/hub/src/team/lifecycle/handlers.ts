import { conflict, notFound } from '@ligand/server-kit';
import type { HandlersOf } from '../access/handlers-of.js';
import { liveWorkspace } from '../workspaces/store.js';
import { ancestorsOf, changeTree, subtreeOf } from '../workspaces/tree.js';
import type { LifecycleDeps } from './deps.js';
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

    async pause({ params: { id } }) {
      const paused = await changeTree(db, async (trx) => {
        if ((await liveWorkspace(trx, id)).status === 'paused') {
          throw notFound('The workspace is already paused.', 'Resume it to undo that.');
        }
        return trx
          .updateTable('workspaces')
          .set({ status: 'paused' })
          .where('id', 'in', subtreeOf(id))
          .where('status', 'not in', ['paused', 'removed'])
          .returning(['id', 'name'])
          .execute();
      });
      for (const { id, name } of paused) events.emit('WORKSPACE_PAUSED', id, { name });
      return { status: 200, body: { status: 'paused', paused_count: paused.length } };
    },

    async resume({ params: { id } }) {
      const resumed = await changeTree(db, async (trx) => {
        if ((await liveWorkspace(trx, id)).status !== 'paused') {
          throw notFound('The workspace is not paused.', 'Nothing needs doing.');
        }
        const above = await trx
          .selectFrom('workspaces')
          .select('name')
          .where('id', 'in', ancestorsOf(id))
          .where('status', '=', 'paused')
          .executeTakeFirst();
        if (above)
          throw conflict(
            `"${above.name}", which is above this workspace, is paused.`,
            'Resume that one.',
          );
        // The hub starts nothing: each is online again at its agent's next heartbeat.
        return trx
          .updateTable('workspaces')
          .set({ status: 'provisioning' })
          .where('id', 'in', subtreeOf(id))
          .where('status', '=', 'paused')
          .returning(['id', 'name', 'tier', 'runtime'])
          .execute();
      });
      for (const { id, ...named } of resumed) events.emit('WORKSPACE_PROVISIONING', id, named);
      return { status: 200, body: { status: 'provisioning', resumed_count: resumed.length } };
    },
  };
}
