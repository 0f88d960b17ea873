import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startHub } from '@ligand/testing';
import { afterAll, expect, it } from 'vitest';

// Only a bundled hub has the thread.
const hub = await startHub();
afterAll(() => hub.stop());

function importOrg(dir: string, files: Record<string, string>) {
  const folder = join(hub.dataDir, 'org-templates', dir);
  mkdirSync(join(folder, 'lead'), { recursive: true });
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  return hub.admin.org.import({ body: { dir } });
}

const large = Array.from({ length: 2000 }, (_, index) => `key_${index}: ${index}\n`).join('');

it('reads templates and large configs as it would in place, side by side', async () => {
  const org = 'name: team\nworkspaces:\n  - { name: lead, files_dir: lead, canvas: 1 }';
  const [good, broken] = await Promise.allSettled([
    importOrg('good', { 'org.yaml': org, 'lead/config.yaml': `${large}model: small` }),
    importOrg('broken', { 'org.yaml': 'name: a\n\tworkspaces: []' }),
  ]);
  expect(broken).toMatchObject({
    reason: { status: 400, message: expect.stringContaining('broken: org.yaml, line 2') },
  });
  expect(good).toMatchObject({
    value: { warnings: [expect.stringContaining('line 3: Left out')] },
  });

  const params = { id: good.value.workspaces[0].id, path: 'config.yaml' };
  const { content } = await hub.admin.files.read({ params });
  expect(content).toContain(`${large}model: small\n`);
  await expect(
    hub.admin.templates.import({ body: { name: 'bad', files: { 'config.yaml': `${large}[` } } }),
  ).rejects.toMatchObject({ status: 400, code: 'invalid_yaml' });
});

it('has its file beside the part of the bundle that looks for it', () => {
  const bundle = join(import.meta.dirname, '../../dist/js');
  const files = readdirSync(bundle).filter((name) => name.endsWith('.js'));
  const texts = files.map((name) => readFileSync(join(bundle, name), 'utf8'));
  expect(files).toContain(/new URL\("(hub-[\w-]+\.js)"/.exec(texts.join())?.[1]);
});
