import { join } from 'node:path';
import { expect, it } from 'vitest';
import { AgentskillsAdaptor } from './agentskills-adaptor.js';
import { resolveAdaptor, type ResolvedAdaptor } from './resolve-adaptor.js';
import { Workspace, write, type Files } from '../test-support/configs-folder.js';

const DEFAULT = 'export const getAdaptor = (n, r, kit) => new kit.AgentskillsAdaptor(n, r);';
const body = (name: string): string => `{ pluginName = '${name}'; install() {} uninstall() {} }`;

function resolve(space: Workspace, files: Files, registry: Files = {}): Promise<ResolvedAdaptor> {
  const registryDir = write(join(space.root, 'registry'), registry);
  const { pluginRoot, logger } = space.context('p', files);
  return resolveAdaptor({
    pluginName: 'p',
    runtime: 'claude-code',
    pluginRoot,
    registryDir,
    logger,
  });
}

it('prefers the registry', async () => {
  const plugin = { 'adapters/claude_code.mjs': DEFAULT };
  const { source } = await resolve(new Workspace(), plugin, { 'p/claude_code.mjs': DEFAULT });
  expect(source).toBe('registry');
});

it.each(['throw new Error("no")', 'export {}', 'export const getAdaptor = () => ({})'])(
  'logs the module `%s` and tries the next step',
  async (broken) => {
    const space = new Workspace();
    const plugin = { 'adapters/claude_code.js': DEFAULT };
    const { source, adaptor } = await resolve(space, plugin, { 'p/claude_code.mjs': broken });
    expect(source).toBe('plugin');
    expect(adaptor).toBeInstanceOf(AgentskillsAdaptor);
    expect(space.logged).toEqual([expect.stringContaining('failed to load')]);
  },
);

it.each([
  ['mjs', 'export class Adaptor'],
  ['cjs', 'exports.Adaptor = class'],
])('reloads an upgraded .%s module', async (end, start) => {
  const space = new Workspace();
  for (const name of ['one', 'two']) {
    const files = { [`adapters/claude_code.${end}`]: `${start} ${body(name)}` };
    expect((await resolve(space, files)).adaptor.pluginName).toBe(name);
  }
});

it('drops a Python-only plugin raw, says why, and can take it back', async () => {
  const space = new Workspace();
  const { adaptor, source } = await resolve(space, { 'adapters/claude_code.py': 'pass' });
  const { warnings, filesWritten } = await adaptor.install(space.context('p'));
  expect(source).toBe('raw_drop');
  expect(warnings.join()).toMatch(/Python.*no tools were wired/);
  expect(filesWritten).toEqual(['plugins/p/adapters/claude_code.py']);
  await adaptor.uninstall(space.context('p'));
  expect(space.snapshot()).toEqual({});
});

it('leaves a plugin folder that the raw drop did not make', async () => {
  const space = new Workspace({ 'plugins/p/a.md': 'mine' });
  const start = space.snapshot();
  const { adaptor } = await resolve(space, { 'a.md': 'new' });
  await adaptor.install(space.context('p'));
  await adaptor.uninstall(space.context('p'));
  expect(space.snapshot()).toEqual(start);
});
