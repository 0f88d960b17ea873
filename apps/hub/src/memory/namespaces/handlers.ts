import { pageSize } from '../../base/database/limit.js';
import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import type { MemoryService } from '../memories/memory-service.js';
import { parseNamespace } from '../memories/namespaces.js';

const TITLES = { workspace: 'Workspace', team: 'Team', org: 'Org' };

type NamespaceDeps = Base<'db'> & { readonly memory: MemoryService };

export function namespaceHandlers({ db, memory }: NamespaceDeps): HandlersOf<'namespaces'> {
  return {
    async list({ params }) {
      const namespaces = await memory.namespacesOf(params.id);
      const ownerIds = namespaces.map(({ name }) => parseNamespace(name).ownerId);
      const owners = await db
        .selectFrom('workspaces')
        .select(['id', 'name'])
        .where('id', 'in', ownerIds)
        .execute();
      const readable = namespaces.map(({ name, kind }, index) => {
        const owner = owners.find(({ id }) => id === ownerIds[index]);
        return { name, kind, label: `${TITLES[kind]} (${owner?.name ?? name})` };
      });
      const writable = readable.filter((_, index) => namespaces[index]?.writable);
      return { status: 200, body: { readable, writable } };
    },

    async search({ params, query: { q, namespace, kind, limit } }) {
      const memories = await memory.search(params.id, {
        query: q,
        namespaces: namespace ? [namespace] : undefined,
        kinds: kind && [kind],
        limit: pageSize(limit, 50, 100),
      });
      return { status: 200, body: { memories } };
    },
  };
}
