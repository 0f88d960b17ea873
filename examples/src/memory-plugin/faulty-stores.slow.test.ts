import { randomUUID } from 'node:crypto';
import { LigandError, type MemoryCapability } from '@ligand/contracts';
import { serveMemoryStore, type MemoryStore } from '@ligand/memory';
import { checkMemoryPlugin, type ConformanceOptions } from '@ligand/memory/conformance';
import { describe, expect, it } from 'vitest';
import { createMapStore } from './map-store.js';

type Fault = (store: MemoryStore, namespaces: Set<string>) => Partial<MemoryStore>;

/** Runs the kit on the example store, with some of its methods replaced. */
async function check(fault: Fault, options?: ConformanceOptions) {
  const inner = createMapStore();
  const namespaces = new Set<string>();
  const store: MemoryStore = {
    ...inner,
    capabilities: [],
    upsertNamespace: (name, settings) => (
      namespaces.add(name),
      inner.upsertNamespace(name, settings)
    ),
    deleteNamespace: (name) => (namespaces.delete(name), inner.deleteNamespace(name)),
  };
  const server = await serveMemoryStore(
    { ...store, ...fault(store, namespaces) },
    { port: 0, onError: () => {} },
  );
  const report = await checkMemoryPlugin(server.url, options).finally(() => server.close());
  const withOutcome = (wanted: string) =>
    report.results.filter(({ outcome }) => outcome === wanted).map(({ id }) => id);
  return { ...report, failed: withOutcome('failed'), passed: withOutcome('passed'), namespaces };
}

const dropping =
  (capability: MemoryCapability, field: string): Fault =>
  (store) => ({
    capabilities: [capability],
    commit: (name, memory) => store.commit(name, { ...memory, [field]: undefined }),
  });

describe('the kit', () => {
  it.each<[string, string, Fault]>([
    [
      'duplicates on upsert',
      'commit-with-id',
      (store) => ({
        async commit(name, memory) {
          const rows = await store.search({ namespaces: [name], limit: 100 });
          const id = rows.some((row) => row.id === memory.id) ? randomUUID() : memory.id;
          return store.commit(name, { ...memory, id });
        },
      }),
    ],
    ['returns expired rows', 'ttl', dropping('ttl', 'expires_at')],
    ['ignores pins', 'pin', dropping('pin', 'pin')],
    ['loses propagation', 'propagation', dropping('propagation', 'propagation')],
    [
      'ignores the query',
      'fts',
      (store) => ({
        capabilities: ['fts'],
        search: (request) => store.search({ ...request, query: '' }),
      }),
    ],
    [
      'leaks across namespaces when there is a query',
      'search-namespaces',
      (store, all) => ({
        search: (request) =>
          store.search(request.query ? { ...request, namespaces: [...all] } : request),
      }),
    ],
    [
      'lets any namespace forget',
      'forget-from-elsewhere',
      (store, all) => ({
        forget: async (id) =>
          (await Promise.all([...all].map((name) => store.forget(id, name)))).includes(true),
      }),
    ],
  ])('catches a plugin that %s, and still cleans up', async (_, id, fault) => {
    expect(await check(fault)).toMatchObject({ ok: false, failed: [id], namespaces: new Set() });
  });

  it('names the namespaces that it could not delete', async () => {
    const report = await check(() => ({
      deleteNamespace: () => Promise.reject(new Error('full')),
    }));
    expect(report.namespaces.size).toBeGreaterThan(0);
    expect(report.leftBehind).toEqual(expect.arrayContaining([...report.namespaces]));
  });

  it('cleans up when it is stopped', async () => {
    const stop = new AbortController();
    const report = await check(() => ({}), {
      signal: stop.signal,
      onResult: ({ id }) => id === 'namespace-upsert' && stop.abort(),
    });
    expect(report).toMatchObject({
      ok: false,
      passed: ['health', 'namespace-upsert'],
      namespaces: new Set(),
    });
  });

  it.each([true, false])('judges what its hooks show (sound: %s)', async (isSound) => {
    let isDown = false;
    let copy: () => Promise<unknown>;
    const down = new LigandError({
      code: 'down',
      message: 'Down.',
      hint: 'Wait.',
      retryable: true,
    });
    const unlessDown = <T>(work: () => Promise<T>) => (isDown ? Promise.reject(down) : work());
    const rowId = randomUUID();
    const report = await check(
      (store) => {
        copy = async () => {
          await store.upsertNamespace('team:old', { kind: 'team' });
          await store.commit('team:old', {
            id: isSound ? rowId : randomUUID(),
            content: 'old',
            kind: 'fact',
            source: 'agent',
          });
        };
        return {
          health: () => unlessDown(async () => {}),
          commit: (name, memory) => unlessDown(() => store.commit(name, memory)),
          ...(isSound && { search: (request) => unlessDown(() => store.search(request)) }),
        };
      },
      {
        hooks: {
          whileStoreIsDown: (during) => ((isDown = true), during().finally(() => (isDown = false))),
          backfill: { namespaces: ['team:old'], apply: () => copy(), verify: async () => true },
          async boot() {
            const server = await serveMemoryStore(createMapStore(), { port: 0 });
            return { url: server.url, stop: server.close };
          },
        },
      },
    );
    expect(report).toMatchObject({
      ok: isSound,
      failed: isSound ? [] : ['store-down', 'backfill'],
    });
    expect(report.passed).toContain('boot');
  });
});
