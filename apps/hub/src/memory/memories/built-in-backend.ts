import type { Memory } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import type { PostgresStore } from '@ligand/memory/postgres';
import { scanAll, scanFor, type Backend } from './backend.js';
import { parseNamespace } from './namespaces.js';

/** The built-in store, in the hub's own process and database. */
export function builtInBackend(store: PostgresStore): Backend {
  return {
    hasLongPages: true,
    can: (capability) => Promise.resolve(store.capabilities.includes(capability)),
    canPage: () => Promise.resolve(true),
    search: (request) => store.search(request),
    canRank: () => Promise.resolve(true),
    rank: (request) => store.rank(request),
    read: (namespace, ids) => scanFor(ids, (page) => store.scan(namespace, page)),
    walk: (namespace): AsyncIterable<Memory[]> => scanAll((page) => store.scan(namespace, page)),
    forget: async (namespace, id) => uuid.safeParse(id).success && store.forget(id, namespace),

    async write(namespace, memory, created_at) {
      while (!(await store.commit(namespace, { ...memory, created_at }))) {
        await store.upsertNamespace(namespace, { kind: parseNamespace(namespace).kind });
      }
      return memory.id;
    },

    async drop(namespace) {
      await store.deleteNamespace(namespace);
    },
  };
}
