import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Workspace, write } from './test-support/configs-folder.js';
import { loadPlugins } from './load-plugins.js';

it("loads the workspace's plugins, then the shared ones, however poor their manifests", async () => {
  const { configsDir, root, logger, logged } = new Workspace({
    'plugins/b/plugin.yaml': 'name: own\nversion: 1.2.3\nruntimes: [claude-code]',
    'plugins/b/rules/a.md': 'Rule\n',
    'plugins/.staging/plugin.yaml': 'name: unfinished',
    'plugins/notes.txt': '',
  });
  const shared = { 'a/plugin.yaml': 'name: [', 'b/plugin.yaml': 'name: shared', 'c/x.md': 'X' };
  const sharedDir = write(join(root, 'shared'), shared);
  expect(await loadPlugins({ configsDir, sharedDir, logger })).toMatchObject([
    { name: 'own', version: '1.2.3', runtimes: ['claude_code'], rules: ['Rule'] },
    { name: 'a', version: '0.0.0' },
    { name: 'c', promptFragments: ['X'] },
  ]);
  expect(logged).toEqual([expect.stringContaining('Plugin a: plugin.yaml')]);
});
