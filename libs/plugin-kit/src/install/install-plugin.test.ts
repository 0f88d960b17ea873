import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { archiveOf, startMoleculeStandIn, type Entries } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { hashPlugin } from '../hash/hash-plugin.js';
import { folderWith } from '../test-support/archives.js';
import { installPlugin, type InstallPluginOptions } from './install-plugin.js';

const OLD = { 'plugins/demo/old.md': 'old' };
const WRONG = 'ab'.repeat(32);

async function setUp(entries: Entries, state: Record<string, string> = OLD) {
  const platform = await startMoleculeStandIn();
  onTestFinished(() => platform.stop());
  const { id, token, plugins } = platform.addWorkspace();
  plugins.set('demo', archiveOf(entries));
  const stateDir = folderWith(state);
  const agent = { platformUrl: platform.url, workspaceId: id, token, stateDir };
  const dir = join(stateDir, 'plugins');
  return {
    platform,
    dir,
    install: (options?: InstallPluginOptions, name = 'demo') =>
      installPlugin(name, { agent, ...options }),
    onDisk: () =>
      readdirSync(dir, { recursive: true, encoding: 'utf8' })
        .filter((path) => !path.endsWith('.lock'))
        .sort(),
  };
}

test('verifies, replaces the old copy, runs setup.sh and reports', async () => {
  const files = { 'rules/a.md': 'alpha', 'setup.sh': 'touch ran', tool: '' };
  const { sha256 } = await hashPlugin(folderWith(files));
  const { install, onDisk, dir, platform } = await setUp({
    ...files,
    tool: { mode: 0o4777 },
    link: { type: 'SymbolicLink', linkpath: 'rules' },
    'plugin.yaml': `\uFEFFname: demo\r\nsha256: ${sha256}\r\n`,
  });
  const { warnings, ...installed } = await install({ sha256 });

  expect(installed).toEqual({ path: join(dir, 'demo'), sha256 });
  expect(onDisk().join(' ')).toBe(
    'demo demo/plugin.yaml demo/ran demo/rules demo/rules/a.md demo/setup.sh demo/tool',
  );
  expect(statSync(join(dir, 'demo/tool')).mode & 0o7122).toBe(0o100);
  expect(warnings).toEqual([expect.stringMatching(/link/), expect.stringMatching(/not record/)]);
  expect(platform.seen('plugins.install')).toMatchObject([{ body: { source: 'local://demo' } }]);
});

test('sends a pinned source, and can leave out setup.sh and the report', async () => {
  const { install, onDisk, platform } = await setUp({ 'setup.sh': 'touch ran' }, {});
  const source = 'github://acme/demo#v1.2.3';
  expect((await install({ source, setup: false, report: false })).warnings).toEqual([]);
  expect(platform.seen()).toMatchObject([{ query: { source } }]);
  expect(onDisk()).toEqual(['demo', 'demo/setup.sh']);
});

test.each<[string, string, Entries, InstallPluginOptions?]>([
  ["the manifest's hash differs", 'sha256_mismatch', { 'plugin.yaml': `sha256: ${WRONG}` }],
  ["the caller's hash differs", 'sha256_mismatch', {}, { sha256: WRONG }],
  ['the manifest is unparsable', 'invalid_manifest', { 'plugin.yaml': 'name: [' }],
  ['the manifest is a list', 'invalid_manifest', { 'plugin.yaml': '- a' }],
  ['the sha256 is short', 'invalid_manifest', { 'plugin.yaml': 'sha256: abc' }],
  ['the sha256 is a number', 'invalid_manifest', { 'plugin.yaml': 'sha256: 12' }],
  ['an entry would land outside', 'unsafe_archive', { '../out': '' }],
  ['there is a special file', 'unsafe_archive', { pipe: { type: 'FIFO' } }],
])('keeps the good copy and runs nothing when %s', async (_, code, entries, options) => {
  const { install, onDisk, platform } = await setUp({ 'setup.sh': 'touch ../ran', ...entries });
  await expect(install(options)).rejects.toMatchObject({ code });
  expect(onDisk()).toEqual(['demo', 'demo/old.md']);
  expect(platform.seen('plugins.install')).toEqual([]);
});

test.each<[string, InstallPluginOptions, string]>([
  ['a/b', {}, 'invalid_plugin_name'],
  ['..', {}, 'invalid_plugin_name'],
  ['demo', { source: 'github://acme/demo#main' }, 'unpinned_source'],
  ['demo', { source: 'local://other' }, 'invalid_plugin_source'],
  ['demo', { sha256: '' }, 'invalid_sha256'],
])('refuses %s with %j before any request', async (name, options, code) => {
  const { install, platform, dir } = await setUp({}, {});
  await expect(install(options, name)).rejects.toMatchObject({ code });
  expect(platform.seen()).toEqual([]);
  expect(existsSync(dir)).toBe(false);
});

test.each([
  ['while staging', 'old', { demo: 'old', '.staging-demo-0123abcd': 'new' }],
  ['between the renames', 'old', { '.previous-demo': 'old', '.staging-demo-0123abcd': 'new' }],
  ['after the renames', 'new', { '.previous-demo': 'old', demo: 'new' }],
])('after a crash %s, even a failed install leaves the %s copy', async (_, kept, folders) => {
  const state = Object.entries(folders).map(([name, copy]) => [`plugins/${name}/${copy}`, '']);
  const { install, onDisk } = await setUp({}, Object.fromEntries(state) as Record<string, string>);
  await expect(install()).rejects.toMatchObject({ code: 'invalid_archive' });
  expect(onDisk()).toEqual(['demo', `demo/${kept}`]);
});

test('installs at the same time take turns, setup.sh included', async () => {
  const { install, onDisk, platform, dir } = await setUp({});
  let served = 0;
  platform.intercept = () => {
    const n = ++served;
    const script = `echo ${n} >> ../log; ls *.md >> ../log`;
    return { status: 200, body: archiveOf({ [`${n}.md`]: '', 'setup.sh': script }) };
  };
  await Promise.all([1, 2, 3].map(() => install({ report: false })));
  expect(readFileSync(join(dir, 'log'), 'utf8')).toBe('1\n1.md\n2\n2.md\n3\n3.md\n');
  expect(onDisk()).toEqual(['demo', 'demo/3.md', 'demo/setup.sh', 'log']);
});
