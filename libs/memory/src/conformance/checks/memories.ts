import { randomUUID } from 'node:crypto';
import { memoryWire } from '@ligand/contracts/internal/memory';
import type { Check } from '../check.js';
import { same } from '../verdict.js';
import type { RawRequest } from '../wire.js';

const PARALLEL_WRITES = 100;

const forgetting = (id: string, name: string): RawRequest => ({
  params: { id },
  body: { requested_by_namespace: name },
});

export const memoryChecks: readonly Check[] = [
  {
    id: 'commit-and-forget',
    title: 'A memory is found as it was written, until it is forgotten',
    async run(plugin) {
      const name = await plugin.namespace();
      const write = { content: ' Größe: 100% "記憶"\n', kind: 'summary', source: 'user' } as const;
      const id = await plugin.commit(name, write);
      const found = (await plugin.search(name)).map(({ id, namespace, content, kind, source }) => ({
        id,
        namespace,
        content,
        kind,
        source,
      }));
      same('The search', found, [{ id, namespace: name, ...write }]);
      await plugin.expect(204, 'forgetMemory', forgetting(id, name));
      same('The search after forgetting', await plugin.contents(name), []);
      await plugin.expect(404, 'forgetMemory', forgetting(id, name));
    },
  },
  {
    id: 'commit-with-id',
    title: 'A second write to an id replaces the first',
    async run(plugin) {
      const [name, other] = [await plugin.namespace(), await plugin.namespace()];
      const id = randomUUID();
      same('The id', await plugin.commit(name, { id, content: 'first' }), id);
      const [first] = await plugin.search(name);
      same('The id', await plugin.commit(name, { id, content: 'second' }), id);
      same('The memories after two writes to one id', await plugin.contents(name), ['second']);
      await plugin.commit(other, { id, content: 'moved' });
      same('The namespace that the id left', await plugin.contents(name), []);
      const [moved] = await plugin.search(other);
      same('The moved memory', [moved?.content, moved?.created_at], ['moved', first?.created_at]);
    },
  },
  {
    id: 'search-namespaces',
    title: 'A search keeps to its namespaces',
    async run(plugin) {
      const [one, two] = [await plugin.namespace(), await plugin.namespace()];
      // A name that starts with another catches a match by prefix.
      const longer = `${one}:more`;
      await plugin.upsert(longer, { kind: 'custom' });
      await plugin.commit(one, { content: 'walrus one' });
      await plugin.commit(two, { content: 'walrus two' });
      await plugin.commit(longer, { content: 'walrus three' });
      same('One namespace', await plugin.contents(one), ['walrus one']);
      same('Two namespaces', await plugin.contents([one, two]), ['walrus one', 'walrus two']);
      const strays = (await plugin.search(one, { query: 'walrus' })).filter(
        ({ namespace }) => namespace !== one,
      );
      same('Memories of other namespaces in a search by text', strays.length, 0);
    },
  },
  {
    id: 'search-filters',
    title: 'A search keeps to its kinds and its limit',
    async run(plugin) {
      const name = await plugin.namespace();
      for (const kind of memoryWire.memoryKind.options)
        await plugin.commit(name, { kind, content: kind });
      same('Two kinds', await plugin.contents(name, { kinds: ['fact', 'checkpoint'] }), [
        'checkpoint',
        'fact',
      ]);
      same(
        'One kind, with a limit of 1',
        await plugin.contents(name, { kinds: ['summary'], limit: 1 }),
        ['summary'],
      );
      same('The count with a limit of 2', (await plugin.search(name, { limit: 2 })).length, 2);
      same('The count with a limit of 0', (await plugin.search(name, { limit: 0 })).length, 3);
    },
  },
  {
    id: 'search-no-match',
    title: 'A search that finds nothing gives an empty list',
    async run(plugin) {
      const namespaces = [await plugin.namespace(), plugin.freshName()];
      const body = await plugin.expect(200, 'searchMemories', { body: { namespaces } });
      same('memories', (body as { memories?: unknown } | null)?.memories, []);
    },
  },
  {
    id: 'forget-from-elsewhere',
    title: 'Another namespace cannot forget a memory',
    async run(plugin) {
      const [name, other] = [await plugin.namespace(), await plugin.namespace()];
      const id = await plugin.commit(name, { content: 'kept' });
      await plugin.expect([403, 404], 'forgetMemory', forgetting(id, other));
      same('The memories after the refusal', await plugin.contents(name), ['kept']);
    },
  },
  {
    id: 'parallel-writes',
    title: `${PARALLEL_WRITES} writes at once are all kept`,
    async run(plugin) {
      const name = await plugin.namespace();
      const writes = Array.from({ length: PARALLEL_WRITES }, (_, n) =>
        plugin.commit(name, { content: `write ${n}` }),
      );
      // No write may still be under way when the clean-up starts.
      await Promise.allSettled(writes);
      const ids = new Set(await Promise.all(writes));
      same('The count of different ids', ids.size, PARALLEL_WRITES);
      const found = await plugin.search(name, { limit: PARALLEL_WRITES });
      same(
        'The count of writes found',
        found.filter(({ id }) => ids.delete(id)).length,
        PARALLEL_WRITES,
      );
      same(
        'The count with no limit',
        (await plugin.search(name)).length,
        memoryWire.searchLimits.usual,
      );
    },
  },
];
