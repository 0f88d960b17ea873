import { randomUUID } from 'node:crypto';
import { platformContract } from '@ligand/contracts';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const addresses = { 'public.example': ['93.184.216.34'], 'inside.example': ['10.0.0.7'] };
const hub = await useHub({ resolver: async (host) => addresses[host] ?? [] });
const register = (body, token) =>
  hub.send(platformContract.registry.register, { token, body: { agent_card: {}, ...body } });
const statusOf = async ({ params }) => (await hub.admin.workspaces.get({ params })).status;
const beat = async (agent, report) => {
  await agent.api.registry.heartbeat({ body: { workspace_id: agent.id, ...report } });
  return statusOf(agent);
};

test('of several registrations without a token, exactly one gets one', async () => {
  const { id } = await hub.admin.workspaces.create({ body: { name: 'new' } });
  const answers = await Promise.all([1, 2, 3].map(() => register({ workspace_id: id })));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 401, 401]);
  const token = answers.find(({ status }) => status === 200).body.auth_token;
  expect((await register({ id }, token)).body).toEqual({
    status: 'registered',
    delivery_mode: 'poll',
    platform_inbound_secret: expect.stringMatching(/^[0-9a-f]{64}$/) as string,
  });
});

test('the chance to register without a token ends after an hour', async () => {
  const { id } = await hub.admin.workspaces.create({ body: { name: 'late' } });
  await hub.whileStopped((db) =>
    db
      .updateTable('workspaces')
      .set({ enrol_until: sql`enrol_until - interval '1 hour'` })
      .where('id', '=', id)
      .execute(),
  );
  expect((await register({ id })).status).toBe(401);
});

test('registering creates nothing, and revoking the last token reopens nothing', async () => {
  expect((await register({ id: randomUUID() })).status).toBe(401);
  const { id, params, api } = await hub.join('revoked');
  const [{ id: tokenId }] = (await api.tokens.list({ params })).tokens;
  await api.tokens.revoke({ params: { id, tokenId } });
  expect((await register({ id })).status).toBe(401);
});

test.each([
  [{ url: 'https://public.example/a2a' }, 200, { delivery_mode: 'push' }],
  [{ url: 'remote://no-inbound' }, 200, { delivery_mode: 'poll' }],
  [
    { url: 'http://inside.example' },
    400,
    { hint: expect.stringContaining('--allow-private-urls') },
  ],
  [{ delivery_mode: 'push' }, 400, { code: 'invalid_request' }],
])('registering with %j', async (fields, status, body) => {
  const { id, token } = await hub.join('agent');
  expect(await register({ id, ...fields }, token)).toMatchObject({ status, body });
});

test('errors degrade an agent, and it recovers only well below the line', async () => {
  const agent = await hub.join('agent');
  const steps = [
    [{ error_rate: 0.49 }, 'online'],
    [{ error_rate: 0.5 }, 'degraded'],
    [{ error_rate: 0.1 }, 'degraded'],
    [{ error_rate: 0.09 }, 'online'],
    [{ runtime_state: 'wedged' }, 'degraded'],
    [{ error_rate: 1, runtime_metadata: { capabilities: { status_mgmt: true } } }, 'online'],
  ];
  for (const [report, status] of steps) expect(await beat(agent, report)).toBe(status);
});

test('a heartbeat resets what it leaves out, except for the spend', async () => {
  const agent = await hub.join('agent');
  await beat(agent, { current_task: 'reading', active_tasks: 2, monthly_spend: 120 });
  await beat(agent, {});
  expect((await hub.admin.workspaces.list()).at(-1)).toMatchObject({
    current_task: '',
    active_tasks: 0,
    monthly_spend: 120,
  });
});

test('a pause covers the team, outlasts registering, and is undone from the top', async () => {
  const lead = await hub.join('lead');
  const worker = await hub.join('worker', { parent_id: lead.id });
  const { lifecycle } = hub.admin;
  expect(await lifecycle.pause({ params: lead.params })).toMatchObject({ paused_count: 2 });
  await register({ id: worker.id }, worker.token);
  expect(await beat(worker)).toBe('paused');
  expect(await worker.api.lifecycle.state({ params: worker.params })).toMatchObject({
    paused: true,
  });
  await expect(lifecycle.resume({ params: worker.params })).rejects.toMatchObject({ status: 409 });
  expect(await lifecycle.resume({ params: lead.params })).toMatchObject({ resumed_count: 2 });
  expect(await beat(worker)).toBe('online');
});

test('a silent agent goes offline, and its next heartbeat brings it back', async () => {
  const agent = await hub.join('agent');
  await beat(agent);
  await hub.restart({ offlineAfterMs: 300 });
  await expect.poll(() => statusOf(agent)).toBe('offline');
  await hub.restart();
  expect(await beat(agent)).toBe('online');
});
