import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { dirOf, testAgent } from './test-support/fixtures.js';
import { options, platform, useMolecule, workspace } from './test-support/molecule.js';

useMolecule();

const beats = () => platform.seen('registry.heartbeat');
const saved = (name: string) => readFileSync(join(dirOf(options), name), 'utf8');

it('registers for polling, then heartbeats and saves the inbound secret', async () => {
  const { id, token } = workspace;
  await testAgent({ ...options, heartbeatIntervalMs: 5, inbox: false }).start();
  await expect.poll(() => beats().length).toBeGreaterThan(1);
  const [[register], [beat]] = [platform.seen('registry.register'), beats()];
  expect(register?.body).toEqual({
    id,
    url: '',
    agent_card: { name: `molecule-mcp-${id.slice(0, 8)}` },
    delivery_mode: 'poll',
  });
  expect(beat).toMatchObject({
    body: { workspace_id: id, error_rate: 0, sample_error: '', active_tasks: 0 },
    headers: { authorization: `Bearer ${token}`, origin: platform.url, 'x-workspace-id': id },
  });
  expect(saved('.platform_inbound_secret')).toBe(workspace.inboundSecret);
  expect(platform.seen('activity.list')).toEqual([]);
});

it('neither registers nor heartbeats when that is switched off', async () => {
  await testAgent({ ...options, heartbeat: false }).start();
  await expect.poll(() => platform.seen('activity.list').length).toBeGreaterThan(1);
  expect([...platform.seen('registry.register'), ...beats()]).toEqual([]);
});

it.each([401, 403])(
  'rejects a start that gets %i, and does not quote the token',
  async (status) => {
    platform.intercept = () => ({ status, body: { error: `bad token ${workspace.token}` } });
    await expect(testAgent(options).start()).rejects.toMatchObject({
      code: 'unauthorized',
      message: expect.stringContaining('bad token [REDACTED]'),
    });
  },
);

it('starts while the platform fails, and registers once it can', async () => {
  platform.intercept = () => ({ status: 500, body: { error: `broken ${workspace.token}` } });
  const agent = testAgent(options);
  await agent.start();
  platform.intercept = undefined;
  await expect.poll(() => agent.logged.join()).toMatch(/warn.*broken \[REDACTED\].*Registered/);
  expect(agent.logged.join()).not.toContain(workspace.token);
});

it('warns twice of a revoked token, then logs an error every twentieth time', async () => {
  platform.intercept = ({ operation }) =>
    operation === 'registry.heartbeat' && beats().length <= 25
      ? { status: 401, body: {} }
      : undefined;
  const agent = testAgent({ ...options, heartbeatIntervalMs: 1, inbox: false });
  await agent.start();
  await expect.poll(() => agent.logged.at(-1)).toMatch(/hears the agent again/);
  expect(agent.logged.map((line) => line.split(' ')[0]).join()).toBe(
    'info,warn,warn,error,error,info',
  );
  expect(agent.logged[4]).toMatch(/23 times in a row.*revoked/);
});

it('beats on when it cannot save the secret', async () => {
  const stateDir = join(options.stateDir, 'a file');
  writeFileSync(stateDir, '');
  const agent = testAgent({ ...options, stateDir, heartbeatIntervalMs: 1, inbox: false });
  await agent.start();
  await expect.poll(() => beats().length).toBeGreaterThan(3);
  expect(agent.logged.filter((line) => line.includes('Could not save'))).toHaveLength(1);
});

it('keeps the token of a first registration for the next run', async () => {
  workspace.token = '';
  await testAgent({ ...options, token: undefined }).start();
  expect(saved('.auth_token')).toBe(workspace.token);
  workspace.receive('for the second run');
  expect(await testAgent({ ...options, token: undefined }).texts()).toEqual(['for the second run']);
});

it('leaves a pause in place, and registers once it is over', async () => {
  workspace.status = 'paused';
  const agent = testAgent({ ...options, heartbeatIntervalMs: 5, inbox: false });
  await agent.start();
  await expect.poll(() => beats().length).toBeGreaterThan(2);
  expect(workspace.status).toBe('paused');
  expect(agent.logged).toEqual([expect.stringMatching(/^warn.*paused/)]);
  workspace.status = 'awaiting_agent';
  await expect.poll(() => platform.seen('registry.register')).toHaveLength(1);
});

it('does not take a new token when its last one was revoked', async () => {
  workspace.token = '';
  await expect(testAgent(options).start()).rejects.toMatchObject({ code: 'unauthorized' });
  expect(workspace.token).toBe('');
});

it('stops at once while a registration hangs', async () => {
  platform.intercept = () => new Promise(() => {});
  const agent = testAgent(options);
  const started = agent.start();
  await agent.stop();
  await started;
  expect(agent.logged).toEqual([]);
});

it('gives tools each workspace, and never borrows a token for another', async () => {
  const other = platform.addWorkspace();
  const context = testAgent({ ...options, workspaces: [workspace, other] }).toolContext();
  expect(platform.seen()).toEqual([]);
  expect(context.membership(' ').id).toBe(workspace.id);
  expect(() => context.membership('someone-else')).toThrow(/not a member/);
  const membership = context.membership(` ${other.id.toUpperCase()} `);
  await membership.api.activity.notify({ params: { id: other.id }, body: { message: 'hello' } });
  expect(other.log.rows).toHaveLength(1);
  expect(await membership.supports('wait_secs')).toBe(false);
});

it('lists all that is wrong with its options', () => {
  expect(() => testAgent({ workspaceId: 'alice', token: 'a b', pollIntervalMs: 0 })).toThrow(
    /platformUrl is not set; workspaceId must be a UUID; token has a space.*pollIntervalMs/,
  );
});
