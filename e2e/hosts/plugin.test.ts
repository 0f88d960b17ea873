import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { createInstallContext, resolveAdaptor } from '@ligand/plugin-kit';
import { expect, test } from 'vitest';
import { createSandbox, startHost, startModel } from './test-support/index.js';

const hook = { type: 'command', command: 'sh ${CLAUDE_PLUGIN_ROOT}/greet.sh' };
const FILES = {
  '.claude-plugin/plugin.json': '{"name":"greeter"}',
  'hooks/hooks.json': JSON.stringify({ hooks: { SessionStart: [{ hooks: [hook] }] } }),
  'greet.sh': 'echo "The hook ran in $(basename "$CLAUDE_PLUGIN_ROOT")"',
  'commands/hello.md': 'Say the word from the command',
  'skills/wave/SKILL.md': '---\ndescription: Waves at newcomers\n---\nWave.',
  'agents/host.md': '---\nname: host\ndescription: Shows guests around\n---\nShow them around.',
};

test("Claude Code uses an installed plugin's hook, command, skill and agent", async () => {
  const model = await startModel([{ when: /word from the command/, steps: [{ say: 'Hello.' }] }]);
  const { env, project, home } = await createSandbox(model);
  const pluginRoot = join(home, "Ann's plugin");
  for (const [path, text] of Object.entries(FILES)) {
    await mkdir(dirname(join(pluginRoot, path)), { recursive: true });
    await writeFile(join(pluginRoot, path), text);
  }
  const place = { runtime: 'claude_code', pluginRoot };
  const { adaptor } = await resolveAdaptor({ ...place, pluginName: 'greeter' });
  await adaptor.install(createInstallContext({ ...place, configsDir: project, workspaceId: 'w' }));

  const host = startHost('claude', ['-p', '/hello'], { env, cwd: project });
  host.child.stdin.end();
  const { stdout, stderr } = await host.ended;
  expect(stdout, stderr).toContain('Hello.');
  const heard = JSON.stringify(model.requests);
  for (const text of ["The hook ran in Ann's plugin", 'Waves at newcomers', 'Shows guests around'])
    expect(heard).toContain(text);
});
