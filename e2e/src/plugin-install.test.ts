import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hashPlugin, installPlugin } from '@ligand/plugin-kit';
import { archiveOf, startHub } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { serveForTest, temporaryDir } from './support/fixtures.js';

test('an agent installs plugins from the hub, and gets what an admin chose', async () => {
  const registry = await temporaryDir();
  const folder = join(registry, 'reviewer');
  await mkdir(folder);
  await writeFile(join(folder, 'tool'), '#!/bin/sh\nprintf local > ran', { mode: 0o755 });
  await writeFile(join(folder, 'setup.sh'), './tool');
  const { sha256 } = await hashPlugin(folder);
  await writeFile(join(folder, 'plugin.yaml'), `name: reviewer\nversion: 1.0.0\nsha256: ${sha256}`);
  const github = await serveForTest((_, response) =>
    response.end(archiveOf({ 'top/plugin.yaml': 'version: 2.0.0', 'top/ran': 'remote' })),
  );
  const hub = await startHub({ env: { PLUGINS_DIR: registry, LIGAND_GITHUB_ARCHIVE_URL: github } });
  onTestFinished(() => hub.stop());
  const { id, token, params } = await hub.join('bob');
  const agent = { platformUrl: hub.url, workspaceId: id, token, stateDir: await temporaryDir() };
  const { plugins } = hub.admin;

  const installed = await installPlugin('reviewer', { agent });
  const ran = () => readFile(join(installed.path, 'ran'), 'utf8');
  expect(installed).toMatchObject({ sha256, warnings: [] });
  expect(await ran()).toBe('local');
  expect(await plugins.list({ params })).toMatchObject([{ name: 'reviewer', version: '1.0.0' }]);

  await plugins.install({ params, body: { source: 'github://acme/reviewer#v2.0.0' } });
  expect(await installPlugin('reviewer', { agent })).toMatchObject({ warnings: [] });
  expect(await ran()).toBe('remote');
  expect(await plugins.list({ params })).toMatchObject([{ version: '2.0.0' }]);

  await plugins.setAllowlist({ params, body: { plugins: ['other'], enabled_by: 'ops' } });
  await expect(installPlugin('reviewer', { agent })).rejects.toThrow('allowlist');
});
