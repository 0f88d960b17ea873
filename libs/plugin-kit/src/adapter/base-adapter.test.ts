import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EchoAdapter, folderOf, recordingLogger } from '../test-support/adapters.js';
import { commonSetup } from './common-setup.js';
import { adapterConfig } from './config.js';
import { loadAdapter } from './load-adapter.js';

const model = 'local:rules';

test('a config has defaults, and a wrong field is named', () => {
  expect(adapterConfig({ model })).toMatchObject({
    configPath: '/configs',
    a2aPort: 8000,
    systemPrompt: null,
    heartbeat: null,
  });
  expect(() => adapterConfig({ model: ' ' })).toThrow(/model/);
});

test('a transcript is paged, and its end is kept', async () => {
  const adapter = new EchoAdapter();
  expect(await adapter.transcriptLines(7)).toEqual({
    runtime: 'echo-bot',
    supported: false,
    lines: [],
    cursor: 7,
    more: false,
    source: null,
  });
  expect(await adapter.preStopState()).toEqual({});

  adapter.transcript = Array.from({ length: 2100 }, (_, index) => index);
  expect(await adapter.transcriptLines(5, 5000)).toMatchObject({ cursor: 1005, more: true });
  expect(await adapter.preStopState()).toEqual({ transcriptLines: adapter.transcript.slice(-200) });
});

test("plugins install through the adapter's hooks, and one failure stops no other", async () => {
  const adaptor = (body: string) =>
    `export class Adaptor { async install(context) { ${body} } async uninstall() {} }`;
  const configPath = folderOf({
    'bad/adapters/echo_bot.mjs': adaptor('throw new Error("oops");'),
    'good/adapters/echo_bot.mjs': adaptor(`
      context.registerTool('count', () => 1);
      await context.appendToMemory(context.memoryFilename, '# Rule');
      return { pluginName: 'good', warnings: [] };`),
  });
  const adapter = new EchoAdapter();
  const tools: string[] = [];
  adapter.registerToolHook = (name) => void tools.push(name);
  adapter.memoryFilename = () => 'AGENTS.md';
  const plugins = ['bad', 'good', 'good'].map((name) => ({ name, path: join(configPath, name) }));

  expect(await adapter.injectPlugins(adapterConfig({ model, configPath }), plugins)).toHaveLength(
    2,
  );
  expect(tools).toEqual(['count', 'count']);
  expect(readFileSync(join(configPath, 'AGENTS.md'), 'utf8')).toBe('# Rule\n');
  expect(adapter.logger.lines).toEqual(['The plugin bad was not installed: oops']);
});

test('the system prompt has the prompt files, and the rules and skills for this runtime', async () => {
  const configPath = folderOf({
    'role.md': 'Role.\n',
    'plugins/a/rules/one.md': 'Rule.',
    'plugins/a/skills/sum/SKILL.md': '---\nname: Sum\n---\nAdd.',
    'plugins/b/plugin.yaml': 'runtimes: [other]',
    'plugins/b/rules/one.md': 'Not for us.',
  });
  const config = adapterConfig({
    model,
    configPath,
    systemPrompt: 'Hi.',
    promptFiles: ['role.md'],
  });
  const { systemPrompt } = await commonSetup(config, 'echo-bot', recordingLogger());
  expect(systemPrompt).toBe('Hi.\n\nRole.\n\nRule.\n\n## Skill: Sum\n\nAdd.');
});

test('ADAPTER_MODULE names the adapter, and each fault has its own message', async () => {
  const dir = folderOf({
    'good.mjs': `export class Adapter { name() { return 'mine'; } displayName() {} description() {}
      setup() {} createExecutor() {} capabilities() {} }`,
    'half.mjs': 'export default class { name() {} }',
    'none.mjs': 'export const other = 1;',
  });
  vi.stubEnv('ADAPTER_MODULE', ` ${join(dir, 'good.mjs')} `);
  onTestFinished(() => void vi.unstubAllEnvs());

  expect((await loadAdapter()).name()).toBe('mine');
  await expect(loadAdapter('')).rejects.toThrow('ADAPTER_MODULE is not set');
  await expect(loadAdapter(join(dir, 'half.mjs'))).rejects.toThrow('lacks displayName');
  await expect(loadAdapter(join(dir, 'none.mjs'))).rejects.toThrow('no class named Adapter');
  await expect(loadAdapter('./gone.mjs')).rejects.toMatchObject({ code: 'invalid_adapter' });
});
