/* eslint-disable @typescript-eslint/require-await -- a real store would await its database */
import type { Memory, Namespace } from '@ligand/contracts';
import type { MemoryStore } from '@ligand/memory';

/** A whole memory plugin in two maps. It keeps nothing when the process ends. */
export function createMapStore(): MemoryStore {
  const namespaces = new Map<string, Namespace>();
  const memories = new Map<string, Memory>();

  return {
    // List only what you implement. This store ignores vectors, so `embedding` is left out.
    capabilities: ['fts', 'ttl', 'pin', 'propagation'],

    async upsertNamespace(name, settings) {
      const created_at = namespaces.get(name)?.created_at ?? now();
      const namespace = { name, ...settings, created_at };
      namespaces.set(name, namespace);
      return namespace;
    },

    async patchNamespace(name, { expires_at, metadata }) {
      const namespace = namespaces.get(name);
      if (!namespace) return undefined;
      if (expires_at !== undefined) namespace.expires_at = expires_at;
      if (metadata) namespace.metadata = metadata;
      return namespace;
    },

    async deleteNamespace(name) {
      for (const [id, memory] of memories) if (memory.namespace === name) memories.delete(id);
      return namespaces.delete(name);
    },

    async commit(namespace, { id, content, kind, source, expires_at, propagation, pin }) {
      if (!namespaces.has(namespace)) return false;
      const created_at = memories.get(id)?.created_at ?? now();
      memories.set(id, {
        id,
        namespace,
        content,
        kind,
        source,
        expires_at,
        propagation,
        pin,
        created_at,
      });
      return true;
    },

    async search({ namespaces: names, kinds = [], query = '', limit }) {
      const words = query.toLowerCase().split(/\s+/);
      return [...memories.values()]
        .filter(({ namespace }) => names.includes(namespace))
        .filter((memory) => isLive(memory) && isLive(namespaces.get(memory.namespace)))
        .filter(({ kind }) => kinds.length === 0 || kinds.some((wanted) => wanted === kind))
        .filter(({ content }) => words.every((word) => content.toLowerCase().includes(word)))
        .sort(pinnedThenNewest)
        .slice(0, limit);
    },

    async forget(id, namespace) {
      return memories.get(id)?.namespace === namespace && memories.delete(id);
    },
  };
}

const now = (): string => new Date().toISOString();

const isLive = (item: Memory | Namespace | undefined): boolean =>
  !item?.expires_at || Date.parse(item.expires_at) > Date.now();

const pinnedThenNewest = (one: Memory, other: Memory): number =>
  Number(other.pin ?? false) - Number(one.pin ?? false) ||
  other.created_at.localeCompare(one.created_at);
