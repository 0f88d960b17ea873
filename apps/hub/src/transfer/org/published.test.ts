import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkOrgFiles } from '@ligand/contracts/formats';
import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { createDraft, discardDrafts } from '../../team/workspaces/drafts.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const { admin } = hub;

function save(folder: string, files: Record<string, string | Buffer>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(hub.dataDir, folder, path)), { recursive: true });
    writeFileSync(join(hub.dataDir, folder, path), content);
  }
}

async function importValid(node: string, more = {}) {
  const files = {
    'org.yaml': 'name: 7\nworkspaces:\n  - !include teams/a.yaml',
    'teams/a.yaml': node,
    ...more,
  };
  expect(await checkOrgFiles('org.yaml', files['org.yaml'], async (path) => files[path])).toEqual(
    [],
  );
  save('org-templates/t', files);
  return admin.org.import({ body: { dir: 't' } });
}

it.each([
  [
    'name: 2024, model: 4.5, max_concurrent_tasks: "2", required_env: [], idle_prompt: 2026-01-01',
    undefined,
  ],
  ['name: a, canvas: 1, role: [x], idle_interval_seconds: 1.5', 'teams/a.yaml, line 1: Left out'],
  ['name: [a]', 'Changed. name'],
  [`name: ${'a'.repeat(300)}`, 'Changed. name'],
  ['name: a, files_dir: gone', 'no folder "gone"'],
  ['name: a, files_dir: art', 'logo.png'],
  ['name: a, template: unknown', 'no template'],
  ['name: a, initial_prompt_file: gone.md', 'no file "gone.md"'],
  ['name: a, workspace_dir: "${UNSET}", workspace_access: read_only', 'sets UNSET'],
  ['name: a, workspace_dir: ./here', 'absolute path'],
  ['name: a, external: 1, url: somewhere', 'url: is not'],
  ['name: a, schedules: [{cron_expr: daily, prompt: x}]', 'schedules[0]: Left out'],
  ['name: a, schedules: [&s {name: s, cron_expr: 0 0 1 1 *, prompt: x}, *s ]', undefined],
  ['name: a, plugins: [unknown]', 'no plugin "unknown"'],
  [
    'name: a, children: [{name: b, initial_memories: [{content: x, scope: GLOBAL}]}]',
    'Only a root',
  ],
])('imports what validate accepts, and says what it left out: %#', async (node, warning) => {
  const art = { 'art/logo.png': Buffer.from([0x89, 0x50, 0xff]), 'art/a.md': 'A' };
  const { org, warnings } = await importValid(`{${node}}`, art);
  expect(org).toBe('7');
  if (warning) expect(warnings?.join()).toContain(warning);
  else expect(warnings).toBeUndefined();
});

it('skips a channel that cannot work', async () => {
  const { workspaces } = await importValid(
    '{name: a, channels: [{type: telegram, config: {bot_token: ~}}, {type: telegram, config: {bot_token: x}}]}',
  );
  expect(workspaces[0].channels_skipped).toMatchObject([
    { reason: 'It has no config.' },
    { type: 'telegram' },
  ]);
});

it('installs the plugins of a template, and a bundle carries them', async () => {
  const manifest = JSON.stringify({ name: 'lint', version: '1.0.0', author: { name: 'Acme' } });
  save('plugins/lint', { '.claude-plugin/plugin.json': manifest, 'commands/lint.md': 'Lint' });
  symlinkSync('commands', join(hub.dataDir, 'plugins/lint/link'));
  const { workspaces, warnings } = await importValid('{name: a, plugins: [lint]}');
  expect(workspaces).toMatchObject([{ plugins: ['lint'] }]);
  expect(warnings).toEqual([expect.stringContaining('Skipped "link"')]);

  const body = await admin.bundles.export({ params: { id: workspaces[0].id } });
  rmSync(join(hub.dataDir, 'plugins'), { recursive: true });
  const params = { id: (await admin.bundles.import({ body })).workspace_id };
  expect(await admin.plugins.list({ params })).toMatchObject([
    { name: 'lint', version: '1.0.0', author: 'Acme' },
  ]);
  expect((await admin.bundles.export({ params })).plugins).toEqual(body.plugins);
});

it("keeps an agent's schedule its own through a bundle", async () => {
  const { api, params } = await hub.join('agent');
  await api.schedules.create({
    params,
    body: { name: 'a', cron_expr: '0 0 1 1 *', prompt: 'Mine' },
  });
  await admin.schedules.create({
    params,
    body: { name: 'b', cron_expr: '0 0 1 1 *', prompt: 'Yours' },
  });
  const copy = await admin.bundles.import({ body: await admin.bundles.export({ params }) });
  const schedules = await admin.schedules.list({ params: { id: copy.workspace_id } });
  expect(schedules.map(({ author }) => author)).toEqual(['agent', 'admin']);
});

it('serves others during an import, and shows them all of the team or none', async () => {
  const before = (await admin.workspaces.list()).length;
  const workspaces = Array.from({ length: 60 }, (_, index) => ({ name: `w${index}` }));
  const importing = { isDone: false };
  const done = admin.org
    .import({ body: { template: { name: 'x', workspaces } } })
    .finally(() => (importing.isDone = true));
  const counts = new Set<number>();
  while (!importing.isDone) counts.add((await admin.workspaces.list()).length - before);
  expect((await done).count).toBe(60);
  expect([...counts].filter((count) => count % 60)).toEqual([]);
});

it('leaves no draft after a failure, nor for long after a crash', async () => {
  const children = [{ name: 'bad', initial_memories: [{ content: 'x', scope: 'GLOBAL' }] }];
  const workspaces = [{ name: 'first' }, { name: 'second', children }];
  await expect(admin.org.import({ body: { template: { name: 'x', workspaces } } })).rejects.toThrow(
    'Only a root',
  );
  const left = await hub.whileStopped(async (db) => {
    const { id } = await createDraft(db, { name: 'old' }, null);
    await sql`update workspaces set created_at = now() - interval '2 hours' where id = ${id}`.execute(
      db,
    );
    await createDraft(db, { name: 'under way' }, null);
    await discardDrafts(db);
    return db.selectFrom('workspaces').select('name').where('status', '=', 'removed').execute();
  });
  expect(left).toEqual([{ name: 'under way' }]);
});
