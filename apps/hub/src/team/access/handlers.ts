import { notFound } from '@ligand/server-kit';
import type { Base } from '../../base/services.js';
import { liveWorkspace } from '../workspaces/store.js';
import type { HandlersOf } from './handlers-of.js';
import { liftProtection } from './protections.js';

export function protectionHandlers({ db }: Base<'db'>): HandlersOf<'protections'> {
  return {
    async list({ params: { id } }) {
      await liveWorkspace(db, id);
      const body = await db
        .selectFrom('protections')
        .select(['kind', 'name'])
        .where('workspace_id', '=', id)
        .orderBy('kind')
        .orderBy('name')
        .execute();
      return { status: 200, body };
    },

    async lift({ params: { id }, query: { kind, name } }) {
      if (await liftProtection(db, { workspaceId: id, kind, names: [name] }))
        return { status: 200, body: { status: 'lifted' } };
      throw notFound('The workspace has no such protection.', 'List them to see their names.');
    },
  };
}
