import fs from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { clearWedge, isWedged, markWedged, wedgeReason } from '../index.js';
import { dirOf, testAgent } from '../test-support/fixtures.js';
import { onMolecule } from '../test-support/serving.js';

it('keeps the token of a first registration, and sends it with the next', async () => {
  const { platform, workspace, options } = await onMolecule();
  workspace.token = '';
  const token = await testAgent({ ...options, token: undefined }).register();
  expect(token).toBe(workspace.token);
  expect(await testAgent({ ...options, token: undefined }).register()).toBe(token);
  expect(platform.seen('registry.register')[1]).toMatchObject({
    headers: { authorization: `Bearer ${token}` },
    body: { delivery_mode: 'poll' },
  });
});

it('replaces the token file whole and private, and others can take it up', async () => {
  const { options } = await onMolecule();
  const [agent, other] = [testAgent(options), testAgent(options)];
  const path = join(dirOf(options), '.auth_token');
  agent.saveToken('first');
  const reader = fs.openSync(path, 'r');
  onTestFinished(() => fs.closeSync(reader));
  agent.saveToken(' second\n');
  expect(fs.readFileSync(reader, 'utf8')).toBe('first');
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
  expect(() => agent.saveToken(' ')).toThrow('blank');
  expect([other.getToken(), other.refreshCache()]).toEqual([options.token, 'second']);
});

it('reads secrets, after a Retry-After that is a date, and takes null for none', async () => {
  const { platform, options } = await onMolecule();
  const answers = [
    { status: 429, body: {}, headers: { 'retry-after': new Date(0).toUTCString() } },
    { status: 200, body: { KEY: 'value' } },
    { status: 200, body: null },
  ];
  platform.intercept = () => answers.shift();
  const agent = testAgent(options);
  expect([await agent.getSecrets(), await agent.getSecrets()]).toEqual([{ KEY: 'value' }, {}]);
});

it('sends the organisation and origin to its own platform only, by the given fetch', async () => {
  const [own, other] = [await onMolecule(), await onMolecule()];
  let fetches = 0;
  const agent = testAgent({
    ...own.options,
    workspaces: [own.workspace, { ...other.workspace, platformUrl: other.platform.url }],
    orgId: 'org',
    origin: null,
    fetch: (...request) => (fetches++, fetch(...request)),
  });
  await agent.heartbeat();
  const headers = { authorization: `Bearer ${own.workspace.token}`, 'x-molecule-org-id': 'org' };
  expect([fetches, own.platform.seen()[0]?.headers]).toMatchObject([1, headers]);
  expect(agent.authHeaders()).toEqual(headers);
  expect(agent.selfSourceHeaders(other.workspace.id)).toEqual({
    authorization: `Bearer ${other.workspace.token}`,
    origin: other.platform.url,
    'x-workspace-id': other.workspace.id,
  });
});

it('tells of tasks, the first wedge and usable metadata, and beats when that fails', async () => {
  const { platform, options } = await onMolecule();
  const metadata = [{ capabilities: { scheduler: true }, idle_timeout_seconds: -1 }];
  const runtimeMetadata = () => metadata.shift() ?? Promise.reject(new Error('broken'));
  const agent = testAgent({ ...options, runtimeMetadata });
  onTestFinished(clearWedge);
  const endings = [agent.startTask('older'), agent.startTask('newer')];
  markWedged('first');
  markWedged('second');
  expect([isWedged(), wedgeReason()]).toEqual([true, 'first']);
  await agent.heartbeat();
  for (const end of [...endings, clearWedge]) end();
  await agent.heartbeat();
  const [busy, idle] = platform.seen().map(({ body }) => body);
  expect(busy).toMatchObject({
    current_task: 'newer',
    active_tasks: 2,
    runtime_state: 'wedged',
    sample_error: 'first',
  });
  expect(busy?.runtime_metadata).toEqual({ capabilities: { scheduler: true } });
  expect(idle).toMatchObject({ current_task: '', active_tasks: 0, sample_error: '' });
  expect([idle?.runtime_state, idle?.runtime_metadata]).toEqual([undefined, undefined]);
});
