import { pause } from '@ligand/std/time';
import type { Check } from '../check.js';
import { same } from '../verdict.js';

/** The length that plugins with a fixed one are most likely to take. */
const VECTOR_LENGTH = 1536;

const inMs = (ms: number): string => new Date(Date.now() + ms).toISOString();
const axis = (index: number): number[] =>
  Array.from({ length: VECTOR_LENGTH }, (_, n) => Number(n === index));

export const capabilityChecks: readonly Check[] = [
  {
    id: 'ttl',
    title: 'An expired memory is not returned',
    needs: 'ttl',
    async run(plugin) {
      const name = await plugin.namespace();
      await plugin.commit(name, { content: 'walrus for an hour', expires_at: inMs(3_600_000) });
      await plugin.commit(name, { content: 'walrus for a second', expires_at: inMs(1000) });
      await pause(2000);
      same('The memories after 2 s', await plugin.contents(name), ['walrus for an hour']);
      const byText = await plugin.contents(name, { query: 'walrus' });
      same(
        'Expired memories in a search by text',
        byText.filter((text) => text.endsWith('second')),
        [],
      );
    },
  },
  {
    id: 'pin',
    title: 'A pinned memory ranks first',
    needs: 'pin',
    async run(plugin, capabilities) {
      const name = await plugin.namespace();
      // In the middle, so that neither oldest first nor newest first passes by chance.
      await plugin.commit(name, { content: 'walrus older' });
      await plugin.commit(name, { content: 'walrus pinned', pin: true });
      await plugin.commit(name, { content: 'walrus newer' });
      const [first] = await plugin.search(name);
      same('The first memory and its pin', [first?.content, first?.pin], ['walrus pinned', true]);
      if (!capabilities.includes('fts')) return;
      const [best] = await plugin.search(name, { query: 'walrus' });
      same('The first memory in a search by text', best?.content, 'walrus pinned');
    },
  },
  {
    id: 'propagation',
    title: 'Propagation comes back as it was sent',
    needs: 'propagation',
    async run(plugin) {
      const name = await plugin.namespace();
      const propagation = { hops: 2, path: ['a', { é: null }], weight: 0.5, open: false };
      await plugin.commit(name, { propagation });
      same('propagation', (await plugin.search(name))[0]?.propagation, propagation);
    },
  },
  {
    id: 'fts',
    title: 'A word finds its memory',
    needs: 'fts',
    async run(plugin) {
      const name = await plugin.namespace();
      const wanted = 'the walrus sleeps on ice';
      for (const content of ['invoices are due monthly', wanted, 'deploy after review'])
        await plugin.commit(name, { content });
      same(
        'The best match for "walrus"',
        await plugin.contents(name, { query: 'walrus', limit: 1 }),
        [wanted],
      );
    },
  },
  {
    id: 'embedding',
    title: 'A search by vector finds memories',
    needs: 'embedding',
    async run(plugin) {
      const [name, other] = [await plugin.namespace(), await plugin.namespace()];
      // The query is for a plugin that ignores the vector and computes its own.
      await plugin.commit(name, { content: 'walrus', embedding: axis(0) });
      await plugin.commit(other, { content: 'walrus elsewhere', embedding: axis(0) });
      same(
        'The search by vector',
        await plugin.contents(name, { query: 'walrus', embedding: axis(0) }),
        ['walrus'],
      );
    },
  },
];
