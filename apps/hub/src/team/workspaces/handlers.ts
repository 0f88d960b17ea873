import { gone } from '@ligand/server-kit';
import { runChange } from '../../base/change.js';
import type { HandlersOf } from '../access/handlers-of.js';
import { seedSecrets } from '../secrets/store.js';
import { announceCreated } from './announce.js';
import { describeConnection } from './connection.js';
import { createWorkspace } from './create.js';
import type { WorkspaceDeps } from './deps.js';
import { asListedWorkspace, asWorkspace } from './present.js';
import { removeWorkspace } from './remove.js';
import { noSuchWorkspace } from './store.js';
import { changeTree, lockTree } from './tree.js';
import { updateWorkspace } from './update.js';

export function workspaceHandlers(hub: WorkspaceDeps): HandlersOf<'workspaces'> {
  const { db, events, vault, templates, workspaceHooks } = hub;
  return {
    async create({ body, http }) {
      const created = await runChange(hub, async (change) => {
        const { trx } = change;
        await lockTree(trx, 'exclusive');
        const template = body.template ? await templates.named(trx, body.template) : undefined;
        const workspace = await createWorkspace(trx, body, template);
        await workspaceHooks.created.run({ change, id: workspace.id, fields: body });
        await seedSecrets(trx, vault, workspace.id, body);
        return workspace;
      });
      announceCreated(events, created, body);
      const { id, status, external, token } = created;
      if (!external) {
        const workspace_access = body.workspace_access ?? 'none';
        return {
          status: 201,
          body: { id, status, awareness_namespace: `workspace:${id}`, workspace_access },
        };
      }
      const connection = token
        ? describeConnection(new URL(http.req.url).origin, id, token)
        : undefined;
      return { status: 201, body: { id, status, external, connection } };
    },

    async list() {
      const rows = await db
        .selectFrom('workspaces')
        .selectAll()
        .where('status', '<>', 'removed')
        .orderBy('position')
        .execute();
      return { status: 200, body: rows.map(asListedWorkspace) };
    },

    async get({ params: { id }, query }) {
      const row = await db
        .selectFrom('workspaces')
        .selectAll()
        .where('id', '=', id)
        .executeTakeFirstOrThrow(noSuchWorkspace);
      if (row.status === 'removed' && !query.include_removed) {
        throw gone('workspace removed', 'Its agent needs a new workspace and token.', {
          id,
          removed_at: row.removed_at,
        });
      }
      return { status: 200, body: asWorkspace(row) };
    },

    async update({ params: { id }, body, caller }) {
      await changeTree(db, (trx) => updateWorkspace(trx, caller, id, body));
      return {
        status: 200,
        body: {
          status: 'updated',
          ...(body.workspace_dir !== undefined && { needs_restart: true }),
        },
      };
    },

    async remove({ params, query }) {
      const descendants = await runChange(hub, async (change) => {
        await lockTree(change.trx, 'exclusive');
        const removed = await removeWorkspace(change, workspaceHooks, params.id, query);
        const cascade_deleted = removed.filter(({ id }) => id !== params.id).length;
        for (const { id, parent_id } of removed)
          change.emit('WORKSPACE_REMOVED', id, {
            parent_id,
            ...(id === params.id && { cascade_deleted }),
          });
        return cascade_deleted;
      });
      return {
        status: 200,
        body: { status: query.purge ? 'purged' : 'removed', cascade_deleted: descendants },
      };
    },
  };
}
