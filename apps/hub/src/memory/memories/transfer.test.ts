import { serveMemoryStore } from '@ligand/memory';
import { openPostgresStore } from '@ligand/memory/postgres';
import { temporaryStore } from '@ligand/server-kit/testing';
import { expect, onTestFinished, test } from 'vitest';
import { useBarePlugin } from '../../test-support/memory-servers.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub({ memoryPluginTimeoutMs: 30_000 });
const bare = await useBarePlugin();
const exportAll = () => hub.admin.admin.exportMemories();
const importAll = (body) => hub.admin.admin.importMemories({ body });
const purge = ({ params }) =>
  hub.admin.workspaces.remove({ params, query: { confirm: true, purge: true } });

async function team(name) {
  const root = await hub.join(name);
  return { root, writer: await hub.join('writer', { parent_id: root.id }) };
}

const notes = (workspace_name, length) =>
  Array.from({ length }, (_, index) => ({
    workspace_name,
    content: `Note ${index}`,
    namespace: index === 0 ? 'rare' : 'usual',
    created_at: new Date(index * 1000).toISOString(),
  }));

test('an export restores whole, into the right team, and once', async () => {
  const [red, blue] = [await team('red'), await team('blue')];
  const particulars = {
    id: crypto.randomUUID(),
    scope: 'TEAM',
    content: 'Blue plan',
    namespace: 'plans',
    kind: 'summary',
    pin: true,
    created_at: '2020-01-02T03:04:05.678901Z',
    expires_at: '2999-01-01T00:00:00.000000Z',
  };
  await importAll([{ ...particulars, workspace_id: blue.writer.id }]);
  const exported = await exportAll();
  expect(exported).toMatchObject([{ ...particulars, workspace_name: 'writer' }]);

  await purge(blue.root);
  expect(await importAll(exported)).toMatchObject({ imported: 0, skipped: 1 });
  const again = await team('blue');
  expect(await importAll(exported)).toEqual({ imported: 1, skipped: 0, errors: 0, total: 1 });
  expect(await importAll(exported)).toEqual({ imported: 0, skipped: 1, errors: 0, total: 1 });
  expect(await exportAll()).toMatchObject([{ ...particulars, team_id: again.root.id }]);
  expect(await importAll([{ content: 'Whose?', workspace_name: 'writer' }])).toMatchObject({
    errors: 1,
    problems: [{ index: 0, error: 'Several workspaces are called "writer".' }],
  });
  await Promise.all([purge(red.root), purge(again.root)]);
});

test('a bad entry is counted, and a body may pass the usual limit', async () => {
  const solo = await hub.join('solo');
  const good = { workspace_name: 'solo', content: 'Fine', scope: 'local' };
  const bad = [{ scope: 'WORLD' }, { created_at: 'then' }, { content: 'long '.repeat(300_000) }];
  expect(
    await importAll([good, good, ...bad.map((fault) => ({ ...good, ...fault }))]),
  ).toMatchObject({ imported: 1, skipped: 1, errors: 3, total: 5 });
  await purge(solo);
});

test('past a page, an export is complete and oldest first, in the hub or a paging plugin', async () => {
  const { params, api } = await hub.join('many');
  await importAll(notes('many', 205));
  const exported = await exportAll();
  expect(exported.map(({ content }) => content)).toEqual(
    notes('', 205).map(({ content }) => content),
  );
  const rare = () => api.memories.search({ params, query: { namespace: 'rare' } });
  expect(await rare()).toMatchObject([{ content: 'Note 0' }]);

  const store = await temporaryStore();
  const plugin = await serveMemoryStore(() => openPostgresStore(store), { port: 0 });
  onTestFinished(() => plugin.close().then(() => store.dispose()));
  await hub.restart({ memoryPluginUrl: plugin.url });
  expect(await importAll(exported)).toMatchObject({ imported: 205 });
  expect(await exportAll()).toEqual(exported);
  expect(await rare()).toMatchObject([{ content: 'Note 0' }]);
}, 120_000);

test('the hub starts without its plugin, says so, and catches up', async () => {
  bare.isDown = true;
  await hub.restart({ memoryPluginUrl: bare.url });
  const { params, api } = await hub.join('early', { initial_memories: [{ content: 'Seed' }] });
  await expect(
    api.memories.commit({ params, body: { content: 'x', scope: 'LOCAL' } }),
  ).rejects.toMatchObject({
    status: 503,
    message: expect.stringContaining('memory plugin is unavailable'),
  });
  bare.isDown = false;
  expect(await api.memories.search({ params })).toMatchObject([{ content: 'Seed' }]);
}, 60_000);

test('with a plugin that cannot page, a full page fails the export and doubles no import', async () => {
  await hub.join('full');
  await importAll(notes('full', 100));
  await expect(exportAll()).rejects.toThrow('cannot page');
  await importAll(notes('full', 3));
  expect(bare.rows.filter(({ content }) => content.startsWith('Note'))).toHaveLength(100);
}, 60_000);
