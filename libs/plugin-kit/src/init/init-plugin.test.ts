import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createInstallContext, initPlugin, resolveAdaptor } from '../index.js';

it.each(['claude-code', 'deepagents'])(
  'writes a starter that installs into %s',
  async (runtime) => {
    const root = await mkdtemp(join(tmpdir(), 'ligand-init-'));
    onTestFinished(() => rm(root, { recursive: true }));
    const [pluginRoot, configsDir] = [join(root, 'starter'), join(root, 'configs')];
    await initPlugin(pluginRoot);

    const { adaptor, source } = await resolveAdaptor({
      pluginName: 'starter',
      runtime,
      pluginRoot,
    });
    const context = createInstallContext({ configsDir, workspaceId: 'w', runtime, pluginRoot });
    expect((await adaptor.install(context)).warnings).toEqual([]);
    expect(source).toBe('plugin');
    const skill = await readFile(join(configsDir, 'skills/release-notes/SKILL.md'), 'utf8');
    expect(skill).toContain('name: release-notes');
  },
);
