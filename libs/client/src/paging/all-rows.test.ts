import { platformContract } from '@ligand/contracts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createClient } from '../index.js';
import { id, scriptedServer } from '../test-support/scripted-server.js';
import { collect } from '../test-support/serve.js';
import { allRows } from './all-rows.js';

const byOffset = platformContract.tokens.list.metadata.paging;
const byCursor = platformContract.activity.list.metadata.paging;
const pageSize = fc.integer({ min: 1, max: 6 });

test('by offset, a row that stays is given once, while others come and go', async () => {
  const changes = fc.array(fc.array(fc.oneof(fc.constant('add'), fc.nat()), { maxLength: 8 }));
  await fc.assert(
    fc.asyncProperty(fc.nat(30), pageSize, changes, async (count, limit, rounds) => {
      const first = Array.from({ length: count }, (_, index) => ({ id: String(index) }));
      const tokens = [...first];
      let added = count;
      const script = rounds.values();
      const rows = await collect(
        allRows(byOffset, 'GET', { limit }, async ({ offset, limit }) => {
          for (const change of script.next().value ?? []) {
            if (change === 'add') tokens.unshift({ id: String(added++) });
            else tokens.splice(change % tokens.length, 1);
          }
          return { tokens: tokens.slice(offset, offset + limit) };
        }),
      );
      const stayed = (row) => first.includes(row) && tokens.includes(row);
      expect(rows.filter(stayed)).toEqual(first.filter(stayed));
    }),
  );
});

test('by cursor, rows of the same time are all given, in either direction', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.nat(9), { maxLength: 40, size: 'max' }),
      pageSize,
      async (times, limit) => {
        const log = times
          .toSorted()
          .map((time, index) => ({ id: `r${index}`, created_at: `${time}` }));
        const list = async ({ since_id, before_ts = 'z', limit }) => {
          const since = log.find((row) => row.id === since_id)?.created_at ?? '';
          const rows = log.filter(({ created_at }) => created_at > since && created_at < before_ts);
          return (since_id ? rows : rows.reverse()).slice(0, limit);
        };
        const all = (query) => collect(allRows(byCursor, 'GET', query, list));
        expect(await all({ limit })).toEqual(log.toReversed());
        expect(await all({ limit, since_id: 'start' })).toEqual(log);
      },
    ),
  );
});

test('a server that ignores the cursor is an error, not an endless loop', async () => {
  const tokens = ['b', 'a'].map((id) => ({ id, created_at: id }));
  await expect(
    collect(allRows(byOffset, 'GET', { limit: 2 }, async () => ({ tokens }))),
  ).rejects.toThrow('same page');
  await expect(collect(allRows(byCursor, 'GET', { limit: 2 }, async () => tokens))).rejects.toThrow(
    'same page',
  );
});

test('a paged route has `all`', async () => {
  const token = (id) => ({
    id,
    prefix: id,
    created_at: '2026-05-01T10:00:00Z',
    last_used_at: null,
  });
  const page = (...ids) => ({ body: { tokens: ids.map(token), count: ids.length } });
  const { baseUrl, received } = await scriptedServer(page('a', 'b', 'c'), page('c', 'd'));
  const rows = createClient({ baseUrl }).tokens.list.all({ params: { id }, query: { limit: 3 } });
  expect((await collect(rows)).map((row) => row.id)).toEqual(['a', 'b', 'c', 'd']);
  expect(received[1].url).toContain('limit=3&offset=2');
});
