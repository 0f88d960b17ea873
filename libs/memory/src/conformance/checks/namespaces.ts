import type { Check } from '../check.js';
import { aFact } from '../subject.js';
import { same } from '../verdict.js';

const FAR_OFF = '2099-01-01T00:00:00Z';
const instant = (time: string | null | undefined): string | undefined =>
  time ? new Date(time).toISOString() : undefined;

export const namespaceChecks: readonly Check[] = [
  {
    id: 'namespace-upsert',
    title: 'A second upsert replaces the settings and keeps the memories',
    async run(plugin) {
      const name = plugin.freshName();
      const first = await plugin.upsert(name, {
        kind: 'custom',
        expires_at: FAR_OFF,
        metadata: { a: 1 },
      });
      same(
        'The new namespace',
        [first.name, first.kind, first.metadata],
        [name, 'custom', { a: 1 }],
      );
      await plugin.commit(name, { content: 'kept' });
      const second = await plugin.upsert(name, { kind: 'team' });
      same('The kind', second.kind, 'team');
      same('The expiry that was left out', instant(second.expires_at), undefined);
      same('The metadata that was left out', second.metadata ?? {}, {});
      same('created_at', instant(second.created_at), instant(first.created_at));
      same('The memories', await plugin.contents(name), ['kept']);
    },
  },
  {
    id: 'namespace-patch',
    title: 'A patch changes only what it gives',
    async run(plugin) {
      const name = plugin.freshName();
      await plugin.upsert(name, { kind: 'custom', metadata: { a: 1 } });
      const expiring = await plugin.patch(name, { expires_at: FAR_OFF });
      same('The metadata after a patch of the expiry', expiring.metadata, { a: 1 });
      const relabelled = await plugin.patch(name, { metadata: { b: 2 } });
      same('The replaced metadata', relabelled.metadata, { b: 2 });
      same(
        'The expiry after a patch of the metadata',
        instant(relabelled.expires_at),
        instant(FAR_OFF),
      );
      same('The cleared metadata', (await plugin.patch(name, { metadata: {} })).metadata ?? {}, {});
    },
  },
  {
    id: 'namespace-unknown',
    title: 'An unknown namespace is 404 to patch, delete and write to',
    async run(plugin) {
      const params = { name: plugin.freshName() };
      await plugin.expect(404, 'patchNamespace', { params, body: { metadata: { a: 1 } } });
      await plugin.expect(404, 'deleteNamespace', { params });
      await plugin.expect(404, 'commitMemory', { params, body: aFact });
    },
  },
  {
    id: 'namespace-delete',
    title: 'Deleting a namespace deletes its memories, and no others',
    async run(plugin) {
      const [name, other] = [await plugin.namespace(), await plugin.namespace()];
      await plugin.commit(name, { content: 'deleted' });
      await plugin.commit(other, { content: 'kept' });
      await plugin.expect(204, 'deleteNamespace', { params: { name } });
      await plugin.upsert(name, { kind: 'custom' });
      same('The memories after the delete', await plugin.contents([name, other]), ['kept']);
    },
  },
];
