import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { platformContract } from '@ligand/contracts';
import { readArchive } from '@ligand/plugin-archive';
import { archiveOf, type Entries, type TestWorkspace } from '@ligand/testing';
import { afterAll, expect, test } from 'vitest';
import { hubOptionsFromEnv } from '../../base/settings.js';
import { useHub } from '../../test-support/test-hub.js';

const answers = new Map<string | undefined, (response: ServerResponse) => unknown>();
const github = createServer(({ url }, response) =>
  answers.has(url) ? answers.get(url)?.(response) : response.writeHead(404).end(),
).listen(0, '127.0.0.1');
await once(github, 'listening');
afterAll(() => github.close().closeAllConnections());
const githubArchiveUrl = `http://127.0.0.1:${(github.address() as AddressInfo).port}`;
const hub = await useHub({ githubArchiveUrl });

const TAG = '/acme/Remote/tar.gz/refs/tags/v1.0.0';
const REMOTE = 'github://acme/Remote#v1.0.0';
const serving = (entries: Entries) => (response: ServerResponse) =>
  response.end(archiveOf(entries));

function publish(name: string, files: Record<string, string>): string {
  const dir = join(hub.dataDir, 'plugins', name);
  mkdirSync(dir, { recursive: true });
  for (const [path, text] of Object.entries(files)) writeFileSync(join(dir, path), text);
  return dir;
}

const install = ({ token, params }: TestWorkspace, source: string, sha256?: string) =>
  hub.send(platformContract.plugins.install, { token, params, body: { source, sha256 } });

async function download({ api, id }: TestWorkspace, name: string, source?: string) {
  const answer = await api.plugins.download({ params: { id, name }, query: { source } });
  const { files } = await readArchive(await answer.bytes());
  return Object.fromEntries(
    [...files].map(([path, { chunks }]) => [path, Buffer.concat(chunks).toString()]),
  );
}

const names = (plugins: { name: string }[]): string[] => plugins.map(({ name }) => name);

test('the registry and the installed plugins are sorted by runtime', async () => {
  const agent = await hub.join('a');
  const { api, params } = agent;
  expect(await api.plugins.registry()).toEqual([]);
  publish('any', { 'plugin.yaml': 'name: other\nversion: 2' });
  publish('broken', { 'plugin.yaml': 'a: [' });
  publish('claude', { 'plugin.yaml': 'runtimes: [claude_code]' });
  publish('.hidden', {});
  const offered = await api.plugins.registry({ query: { runtime: 'claude-code' } });
  expect(names(offered)).toEqual(['any', 'broken', 'claude']);
  expect(names(await api.plugins.available({ params }))).toEqual(['any', 'broken']);
  expect((await install(agent, 'broken')).body).toMatchObject({ code: 'invalid_manifest' });

  await Promise.all(
    ['any', 'claude', 'any', 'claude', 'any', 'any'].map((name) => install(agent, name)),
  );
  expect(await api.plugins.list({ params })).toMatchObject([
    { name: 'any', version: '2', supported_on_runtime: true },
    { name: 'claude', supported_on_runtime: false },
  ]);
  expect(
    await api.plugins.compatibility({ params, query: { runtime: 'langgraph' } }),
  ).toMatchObject({
    compatible: [{ name: 'any' }],
    incompatible: [{ name: 'claude' }],
    all_compatible: false,
  });
});

test('a download is what the install verified, whatever the source holds later', async () => {
  const agent = await hub.join('a');
  const files = { 'plugin.yaml': 'name: kept', big: randomBytes(1_200_000).toString('base64') };
  const dir = publish('kept', files);
  symlinkSync('big', join(dir, 'link'));
  expect(await install(agent, 'kept', 'ab'.repeat(32))).toMatchObject({ status: 422 });
  expect(await install(agent, 'kept', 'ab')).toMatchObject({ status: 400 });
  const sha256 = createHash('sha256').update(files['plugin.yaml']).digest('hex');
  const { body } = await install(agent, 'kept', sha256.toUpperCase());
  const warnings = [expect.stringContaining('Skipped "link"')];
  expect(body).toEqual({ status: 'installed', plugin: 'kept', source: 'local://kept', warnings });

  publish('kept', { 'plugin.yaml': `sha256: ${'ab'.repeat(32)}` });
  expect((await install(agent, 'kept')).body).toMatchObject({ code: 'sha256_mismatch' });
  rmSync(dir, { recursive: true });
  expect(await download(agent, 'kept')).toEqual(files);
  await agent.api.plugins.uninstall({ params: { id: agent.id, name: 'kept' } });
  await expect(download(agent, 'kept')).rejects.toMatchObject({ status: 404 });
});

test('a GitHub plugin loses its top folder and its links, and outlives a moved tag', async () => {
  const agent = await hub.join('a');
  answers.set(
    TAG,
    serving({ 'r-1/rules/a.md': 'one', 'r-1/l': { type: 'SymbolicLink', linkpath: 'rules' } }),
  );
  expect(await install(agent, REMOTE)).toMatchObject({ status: 200 });
  answers.set(TAG, serving({ 'r-1/rules/a.md': 'two' }));
  for (const source of [undefined, REMOTE])
    expect(await download(agent, 'Remote', source)).toEqual({ 'rules/a.md': 'one' });
  const commit = 'c'.repeat(40);
  answers.set(`/acme/Remote/tar.gz/${commit}`, serving({ 'r-c/b': 'three' }));
  expect(await download(agent, 'Remote', `github://acme/Remote#${commit}`)).toEqual({ b: 'three' });
  await expect(download(agent, 'other', REMOTE)).rejects.toMatchObject({ status: 400 });
});

test.each<[string, number, (response: ServerResponse) => unknown]>([
  ['gitlab://acme/x', 400, serving({})],
  ['github://acme/Remote#main', 422, serving({})],
  ['github://acme/gone#v1.0.0', 404, serving({})],
  [REMOTE, 422, serving({ '../out': '' })],
  [REMOTE, 502, serving({ 'a/x': '', 'b/y': '' })],
  [REMOTE, 502, (response) => response.end('<html>')],
  [REMOTE, 502, (response) => response.destroy()],
  [REMOTE, 502, (response) => response.writeHead(302, { location: '/moved' }).end()],
  [REMOTE, 413, (response) => response.writeHead(200, { 'content-length': 2e8 }).write('x')],
])('%s is refused with %i, and nothing is recorded (%#)', async (source, status, answer) => {
  const agent = await hub.join('a');
  answers.set(TAG, answer);
  expect(await install(agent, source)).toMatchObject({ status });
  expect(await agent.api.plugins.list({ params: agent.params })).toEqual([]);
});

test("the parent's allowlist holds for installs and for downloads, even of a recorded plugin", async () => {
  const { params } = await hub.join('org');
  const agent = await hub.join('a', { parent_id: params.id });
  const allow = (...plugins: string[]) =>
    hub.admin.plugins.setAllowlist({ params, body: { plugins, enabled_by: 'ops' } });
  publish('old', { a: 'a' });
  publish('good', {});
  await install(agent, 'old');
  await allow('zed', 'good', 'good');
  await expect(allow('good', 'not a name')).rejects.toMatchObject({ status: 400 });
  expect(await hub.admin.plugins.getAllowlist({ params })).toMatchObject({
    plugins: [{ plugin_name: 'good', enabled_by: 'ops' }, { plugin_name: 'zed' }],
    allow_all: false,
  });
  expect(await install(agent, 'good')).toMatchObject({ status: 200 });
  expect(await install(agent, 'old')).toMatchObject({ status: 403 });
  await expect(download(agent, 'old')).rejects.toMatchObject({ status: 403 });
  await expect(download(agent, 'Remote', REMOTE)).rejects.toMatchObject({ status: 403 });
  expect(await allow()).toMatchObject({ allow_all: true });
  expect(await download(agent, 'old')).toEqual({ a: 'a' });
});

test('a plugin comes from a folder of a repository, at any tag', async () => {
  const agent = await hub.join('a');
  const source = 'github://acme/all/plugins/lint#lint/2.0';
  answers.set(
    '/acme/all/tar.gz/refs/tags/lint/2.0',
    serving({ 'top/a': 'outer', 'top/plugins/lint/a': 'inner' }),
  );
  expect((await install(agent, source)).body).toMatchObject({ plugin: 'lint', source });
  expect(await download(agent, 'lint')).toEqual({ a: 'inner' });
  expect((await install(agent, source.replace('/lint#', '/gone#'))).status).toBe(404);
});

test('archives come over HTTPS, unless from this machine', () => {
  const read = (url: string) => hubOptionsFromEnv({ LIGAND_GITHUB_ARCHIVE_URL: url });
  expect(read(githubArchiveUrl)).toMatchObject({ githubArchiveUrl });
  expect(() => read('http://localhost.example')).toThrow('not an https address');
});

test('a fetch that stalls is a 504', async () => {
  await hub.restart({ pluginFetchTimeoutMs: 50 });
  answers.set(TAG, (response) => response.write('x'));
  expect(await install(await hub.join('a'), REMOTE)).toMatchObject({
    status: 504,
    body: { source: REMOTE },
  });
});
