import { randomUUID } from 'node:crypto';
import { temporaryStore } from '@ligand/server-kit/testing';
import { afterAll } from 'vitest';
import type { MemorySearch, MemoryStore, NewMemory } from '../memory-store.js';
import { openPostgresStore, type PostgresStore } from '../postgres.js';

export const PAST = '2001-01-01T00:00:00.000000Z';
export const FUTURE = '2999-01-01T00:00:00.000000Z';

export type Draft = string | (Partial<NewMemory> & { content: string });

/** A store that lasts as long as the test file. */
export async function storeForFile(): Promise<PostgresStore> {
  const place = await temporaryStore();
  const store = await openPostgresStore(place);
  afterAll(() => store.close().then(() => place.dispose()));
  return store;
}

export function fact(draft: Draft): NewMemory {
  const fields = typeof draft === 'string' ? { content: draft } : draft;
  return { id: randomUUID(), kind: 'fact', source: 'agent', ...fields };
}

/** A new namespace that holds the drafts, the last being the newest. */
export async function namespaceWith(store: MemoryStore, ...drafts: Draft[]): Promise<string> {
  const name = `custom:${randomUUID()}`;
  await store.upsertNamespace(name, { kind: 'custom' });
  for (const draft of drafts) await store.commit(name, fact(draft));
  return name;
}

export async function contentsOf(
  store: MemoryStore,
  namespace: string,
  request: Partial<MemorySearch> = {},
): Promise<string[]> {
  const found = await store.search({ namespaces: [namespace], limit: 20, ...request });
  return found.map(({ content }) => content);
}
