import { randomUUID } from 'node:crypto';
import type { Memory, MemoryContract, MemoryPagingContract } from '@ligand/contracts';
import { memoryWire } from '@ligand/contracts/internal/memory';
import { notFound, type Handlers, type HttpError } from '@ligand/server-kit/http';
import type { MemoryStore, NewMemory } from '../memory-store.js';
import { storeDown } from './refusal.js';

const PROTOCOL_VERSION = '1.0.0';
const PLATFORM_KINDS = ['workspace', 'team', 'org'] as const;

export function v1Handlers(
  store: MemoryStore,
  createNamespaces: boolean,
): Handlers<MemoryContract['v1'], void> {
  return {
    async getHealth() {
      try {
        await store.health?.();
      } catch (cause) {
        throw storeDown(cause);
      }
      const capabilities = [...store.capabilities];
      return { status: 200, body: { status: 'ok', version: PROTOCOL_VERSION, capabilities } };
    },

    async upsertNamespace({ params, body }) {
      return { status: 200, body: withoutNulls(await store.upsertNamespace(params.name, body)) };
    },

    async patchNamespace({ params, body }) {
      const namespace = await store.patchNamespace(params.name, body);
      if (!namespace) throw noNamespace();
      return { status: 200, body: withoutNulls(namespace) };
    },

    async deleteNamespace({ params }) {
      if (!(await store.deleteNamespace(params.name))) throw noNamespace();
      return { status: 204, body: undefined };
    },

    async commitMemory({ params: { name }, body }) {
      const memory = { ...body, id: body.id ?? randomUUID() };
      const kind = createNamespaces && PLATFORM_KINDS.find((each) => name.startsWith(`${each}:`));
      if (!kind) return commit(store, name, memory);
      if (await store.commit(name, memory)) return created(name, memory);
      await store.upsertNamespace(name, { kind });
      return commit(store, name, memory);
    },

    async searchMemories({ body }) {
      const limit = body.limit || memoryWire.searchLimits.usual;
      return listOf(await store.search({ ...body, limit }));
    },

    async forgetMemory({ params, body }) {
      if (!(await store.forget(params.id, body.requested_by_namespace))) {
        throw notFound('memory not found', 'Check the id, and the namespace that asks.');
      }
      return { status: 204, body: undefined };
    },
  };
}

export function pagingHandlers(
  store: MemoryStore,
  scan: NonNullable<MemoryStore['scan']>,
): Handlers<MemoryPagingContract['paging'], void> {
  return {
    getPaging: () => ({ status: 200, body: { paging: true, ranking: store.rank !== undefined } }),
    scanMemories: async ({ params, query }) => listOf(await scan(params.name, query)),
    importMemory: ({ params, body }) => commit(store, params.name, body),
    async rankMemories({ body }) {
      if (!store.rank) throw notFound('route not found', 'This plugin does not rank.');
      const limit = body.limit || memoryWire.searchLimits.usual;
      return listOf(await store.rank({ ...body, limit }));
    },
  };
}

async function commit(store: MemoryStore, namespace: string, memory: NewMemory) {
  if (!(await store.commit(namespace, memory))) throw noNamespace();
  return created(namespace, memory);
}

function created(namespace: string, { id }: NewMemory) {
  return { status: 201, body: { id, namespace } } as const;
}

/** A store may hand back its rows as they are: vectors and unset fields stay behind. */
function listOf(found: Memory[]) {
  const memories = found.map((memory) =>
    withoutNulls({ ...memory, pin: memory.pin || undefined, embedding: undefined }),
  );
  return { status: 200, body: { memories } } as const;
}

function withoutNulls<Row extends object>(row: Row): Row {
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Row;
}

function noNamespace(): HttpError {
  return notFound('namespace not found', 'Create the namespace first.');
}
