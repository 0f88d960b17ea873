import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startMoleculeStandIn } from '@ligand/testing';
import { expect, it, onTestFinished } from 'vitest';
import { agentOptionsFromEnv } from '../index.js';
import { dirOf, testAgent } from '../test-support/fixtures.js';
import { saveSecret, TOKEN_FILE } from './secrets.js';
import { options, platform, useMolecule, workspace } from '../test-support/molecule.js';

useMolecule();

const leave = (name: string, text: string) => writeFileSync(join(options.stateDir, name), text);
const fromEnv = (WORKSPACE_ID: string, PLATFORM_URL = platform.url) =>
  agentOptionsFromEnv({ WORKSPACE_ID, PLATFORM_URL, CONFIGS_DIR: options.stateDir });
const tokensSent = () => platform.seen('activity.list').map(({ headers }) => headers.authorization);

it("carries on from the cursor and token of Molecule's agent", async () => {
  const hoursAgo = (hours: number) => ({
    created_at: new Date(Date.now() - hours * 3600_000).toJSON(),
  });
  workspace.receive('handled', hoursAgo(2.0002));
  leave('.mcp_inbox_cursor', `\uFEFF${workspace.receive('handled too', hoursAgo(2.0001)).id}\r\n`);
  leave(TOKEN_FILE, workspace.token);
  workspace.receive('waiting', hoursAgo(2));
  const agent = testAgent(fromEnv(workspace.id));
  expect(await agent.texts()).toEqual(['waiting']);
  expect(await agent.texts()).toEqual(['waiting']);
});

it('gives each of several workspaces the cursor with its id', async () => {
  const other = platform.addWorkspace();
  leave(`.mcp_inbox_cursor_${other.id.slice(0, 8)}`, other.receive('handled').id);
  leave('.mcp_inbox_cursor', workspace.receive('anybody could have left this cursor').id);
  other.receive('waiting');
  const texts = await testAgent({ ...options, workspaces: [workspace, other] }).texts();
  expect(texts.sort()).toEqual(['anybody could have left this cursor', 'waiting']);
});

it.each(['not an id', 'aaaaaaaa-0000-4000-8000-000000000001'])(
  'loses nothing to the cursor %s',
  async (cursor) => {
    leave('.mcp_inbox_cursor', cursor);
    workspace.receive('waiting');
    expect(await testAgent(options).texts()).toEqual(['waiting']);
  },
);

it("keeps one workspace's token and cursor from any other workspace or platform", async () => {
  const other = platform.addWorkspace();
  const cursor = workspace.receive('handled').id;
  leave('.mcp_inbox_cursor', cursor);
  leave(TOKEN_FILE, workspace.token);
  await expect(testAgent(fromEnv(other.id)).texts()).rejects.toThrow('401');
  expect(await testAgent(fromEnv(workspace.id)).texts()).toEqual([]);

  const third = platform.addWorkspace();
  expect(() => fromEnv(third.id)).toThrow('belongs to another workspace');
  expect(() => fromEnv(workspace.id, `${platform.url}/copy`)).toThrow('belongs to another');
  await testAgent({ ...options, workspaceId: third.id, token: third.token }).texts();
  expect(
    JSON.stringify(platform.seen().filter(({ params }) => params.id === third.id)),
  ).not.toContain(cursor);
});

it('keeps the same id on two platforms apart', async () => {
  const copy = await startMoleculeStandIn();
  onTestFinished(() => copy.stop());
  copy.intercept = ({ operation }) =>
    operation === 'activity.list' ? { status: 200, body: [] } : undefined;
  workspace.receive('on the first');
  saveSecret(dirOf(options), TOKEN_FILE, workspace.token);
  expect(await testAgent(options).texts()).toEqual(['on the first']);
  expect(await testAgent({ ...options, platformUrl: copy.url, token: undefined }).texts()).toEqual(
    [],
  );
  expect(copy.seen().flatMap(({ headers }) => headers.authorization ?? [])).toEqual([]);
});

it('takes the names of the loopback address for one platform', () => {
  const urls = ['http://LOCALHOST:80/', 'http://127.0.0.1', 'https://[::1]'];
  expect(new Set(urls.map((platformUrl) => dirOf({ ...options, platformUrl }))).size).toBe(1);
});

it.each(['its own folder', 'the top'])('after a 401, takes a new token from %s', async (where) => {
  leave(TOKEN_FILE, workspace.token);
  const agent = testAgent(fromEnv(workspace.id));
  await agent.texts();
  const old = workspace.token;
  workspace.token = 'renewed';
  if (where === 'the top') leave(TOKEN_FILE, 'renewed');
  else saveSecret(dirOf(options), TOKEN_FILE, 'renewed');
  workspace.receive('hello');
  expect(await agent.texts()).toEqual(['hello']);
  expect(tokensSent()).toEqual([`Bearer ${old}`, `Bearer ${old}`, 'Bearer renewed']);
});

it('tries once more at most, then says how to rejoin and goes back to its own token', async () => {
  const { token } = workspace;
  leave(TOKEN_FILE, 'of-another-workspace');
  saveSecret(dirOf(options), TOKEN_FILE, 'stale');
  workspace.token = 'unknown';
  const agent = testAgent(options);
  await expect(agent.texts()).rejects.toMatchObject({
    hint: expect.stringContaining('ligand join'),
  });
  workspace.token = token;
  await agent.texts();
  expect(tokensSent()).toEqual([`Bearer ${token}`, 'Bearer stale', `Bearer ${token}`]);
});
