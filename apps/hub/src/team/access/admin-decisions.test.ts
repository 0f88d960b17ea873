import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@ligand/client';
import { listRoutes, platformContract, readMessage } from '@ligand/contracts';
import { describe, expect, it } from 'vitest';
import { inbox, say } from '../../test-support/messages.js';
import { sampleRequest } from '../../test-support/sample-requests.js';
import { followTeam } from '../../test-support/streams.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub({ auditSecret: 'secret' });
const { admin } = hub;
mkdirSync(join(hub.dataDir, 'plugins', 'guard'), { recursive: true });
writeFileSync(join(hub.dataDir, 'plugins', 'guard', 'plugin.yaml'), 'name: guard');
await admin.templates.import({ body: { name: 'lax', files: { 'config.yaml': 'name: lax' } } });

const writesOfAnAgent = listRoutes(platformContract).filter(
  ({ route: { metadata } }) =>
    metadata.hubAuth !== 'admin' && !metadata.readOnly && metadata.transport === 'json',
);

/** A workspace in which an admin has decided all that can be decided, and how to read that back. */
async function governed() {
  const lead = await hub.join('lead');
  const agent = await hub.join('agent', { parent_id: lead.id, budget_limit: 1e9, model: 'small' });
  const { id, params } = agent;
  const fields = { name: `agent ${id}`, role: 'tester', runtime: 'codex', workspace_dir: '/srv/a' };
  await admin.workspaces.update({ params, body: fields });
  await admin.secrets.set({ params, body: { key: 'KEY', value: 'mine' } });
  await admin.config.update({ params, body: { KEY: 'mine' } });
  await admin.files.writeMany({ params, body: { files: { 'config.yaml': 'name: strict' } } });
  await admin.plugins.install({ params, body: { source: 'local://guard' } });
  const timing = { cron_expr: '0 0 1 1 *', prompt: 'Audit', name: 'audit' };
  const schedule = await admin.schedules.create({ params, body: timing });
  const config = { bot_token: hub.chatServices.addBot().token, chat_id: 7, webhook_secret: id };
  const body = { channel_type: 'telegram', config, allowed_users: ['42'] };
  const channel = await admin.channels.create({ params, body });
  const { approval_id } = await agent.api.approvals.create({ params, body: { action: 'deploy' } });
  await admin.approvals.decide({
    params: { id, approvalId: approval_id },
    body: { decision: 'denied' },
  });

  let { token } = agent;
  const pick = (row, keys) => Object.fromEntries(keys.split(' ').map((key) => [key, row?.[key]]));
  const own = (rows, wanted) => rows.find((row) => row.id === wanted);
  const decisions = async () => ({
    ...pick(
      own(await admin.workspaces.list(), id),
      'name role runtime tier parent_id workspace_dir budget_limit',
    ),
    ...pick(
      (await hub.send(platformContract.secrets.values, { params, token })).body,
      'KEY MODEL_PROVIDER',
    ),
    config: (await admin.config.get({ params })).data.KEY,
    file: await admin.files.read({ params: { id, path: 'config.yaml' } }),
    plugins: await admin.plugins.list({ params }),
    schedule: pick(
      own(await admin.schedules.list({ params }), schedule.id),
      'name prompt cron_expr enabled',
    ),
    channel: pick(
      own(await admin.channels.list({ params }), channel.id),
      'config enabled allowed_users',
    ),
    approval: own(await admin.approvals.list({ params }), approval_id).status,
    protections: await admin.protections.list({ params }),
  });
  const aims = {
    key: 'KEY',
    KEY: 'theirs',
    path: 'config.yaml',
    files: { 'config.yaml': 'name: lax' },
    template: 'lax',
    name: 'guard',
    source: 'local://guard',
    scheduleId: schedule.id,
    channelId: channel.id,
    approvalId: approval_id,
    cron_expr: '0 0 2 1 *',
    workspace_dir: '/home',
    enabled: false,
  };

  /** Sends a route's plainest request, and then one with each further field, aimed at the admin's items. */
  async function attempt(route) {
    const subject = route.metadata.hubAuth === 'peer' ? lead.id : id;
    const [least, full] = ['least', 'full'].map((size) =>
      sampleRequest(route, size, subject, lead.id),
    );
    const aimed = (part = {}) =>
      Object.fromEntries(Object.entries(part).map(([key, value]) => [key, aims[key] ?? value]));
    const bodies =
      route.contentType || !least.body
        ? [least.body]
        : [
            {},
            aims,
            ...Object.entries(aimed(full.body)).map((field) => Object.fromEntries([field])),
          ].map((more) => ({ ...aimed(least.body), ...more }));
    const request = { ...least, params: aimed(least.params), token };
    for (const body of bodies) {
      const answer = await hub.send(route, { ...request, body });
      token = answer.body?.connection?.auth_token ?? token;
    }
    // Its own pause is the agent's to end, and would keep the other routes from being tried.
    if (route === platformContract.lifecycle.pause)
      await attempt(platformContract.lifecycle.resume);
  }
  return { lead, agent, decisions, attempt, scheduleId: schedule.id };
}

describe('every route that a workspace token can write with', () => {
  it("leaves an admin's decisions as they were", async () => {
    const { agent, decisions, attempt } = await governed();
    const before = await decisions();
    for (const { route } of writesOfAnAgent) await attempt(route);
    expect(await decisions()).toEqual(before);
    const fromUser = (await inbox({ ...agent, api: admin }, { source: 'canvas' })).filter(
      ({ request_body }) => request_body?.params && readMessage(request_body).expectsReply,
    );
    expect(fromUser).toEqual([]);
  });

  it("neither ends an admin's pause nor gets a word out during it", async () => {
    const { lead, agent, attempt } = await governed();
    await admin.lifecycle.pause({ params: agent.params });
    const heard = async () => [
      await inbox(lead),
      await admin.activity.list({
        params: agent.params,
        query: { source: 'canvas', type: 'a2a_receive' },
      }),
      await admin.memories.search({ params: lead.params }),
      await admin.approvals.list({ params: agent.params }),
      (await admin.channels.list({ params: agent.params })).map((row) => row.message_count),
      (await admin.workspaces.get({ params: agent.params })).status,
    ];
    const before = await heard();
    for (const { route } of writesOfAnAgent) await attempt(route);
    for (const [name, args] of [
      ['delegate_task_async', { workspace_id: lead.id, task: 'Go' }],
      ['commit_memory', { content: 'Go', scope: 'TEAM' }],
      ['commit_memory_v2', { content: 'Go', namespace: `team:${lead.id}` }],
    ]) {
      const body = {
        jsonrpc: '2.0',
        id: 1,
        method: 'tools/call',
        params: { name, arguments: args },
      };
      expect(JSON.stringify(await agent.api.mcp.call({ params: agent.params, body }))).toContain(
        'paused',
      );
    }
    expect(await heard()).toEqual(before);
    await admin.lifecycle.resume({ params: agent.params });
    await say(agent, lead, 'Back');
  });
});

it('an agent ends its own pause, but not one that an admin added', async () => {
  const lead = await hub.join('lead');
  const aide = await hub.join('aide', { parent_id: lead.id });
  const { lifecycle } = lead.api;
  const { params } = lead;
  await lifecycle.pause({ params });
  await admin.lifecycle.pause({ params: aide.params });
  expect(await lifecycle.resume({ params })).toMatchObject({ resumed_count: 1 });
  await expect(say(aide, lead, 'Hi')).rejects.toMatchObject({ status: 403 });
  await lifecycle.pause({ params });
  await admin.lifecycle.pause({ params });
  await expect(lifecycle.resume({ params })).rejects.toMatchObject({ status: 403 });
  expect(await admin.lifecycle.resume({ params })).toMatchObject({ resumed_count: 2 });
});

it('an agent changes what is its own, and what an admin hands over', async () => {
  const { api, params } = await hub.join('free');
  await api.workspaces.update({ params, body: { name: 'renamed', role: 'poet' } });
  await hub.join('Boss');
  await expect(api.workspaces.update({ params, body: { name: 'boss ' } })).rejects.toMatchObject({
    status: 409,
  });
  const set = () => api.secrets.set({ params, body: { key: 'A', value: 'own' } });
  await set();
  await admin.secrets.set({ params, body: { key: 'A', value: 'given' } });
  await expect(set()).rejects.toMatchObject({ status: 403 });
  await admin.protections.lift({ params, query: { kind: 'secret', name: 'A' } });
  await set();
});

it('a plugin stays removed, and an allowlist covers the whole team and no namesake', async () => {
  const { lead, agent } = await governed();
  await admin.plugins.uninstall({ params: { id: agent.id, name: 'guard' } });
  await admin.plugins.setAllowlist({
    params: lead.params,
    body: { plugins: ['ok'], enabled_by: 'ops' },
  });
  const deep = await hub.join('deep', { parent_id: agent.id });
  const refused = { status: 403 };
  for (const source of ['guard', 'github://other/ok#v1.0.0'])
    await expect(
      deep.api.plugins.install({ params: deep.params, body: { source } }),
    ).rejects.toMatchObject(refused);
  await admin.plugins.setAllowlist({ params: lead.params, body: { enabled_by: 'ops' } });
  const { plugins } = agent.api;
  await expect(
    plugins.install({ params: agent.params, body: { source: 'guard' } }),
  ).rejects.toMatchObject(refused);
  await expect(plugins.download({ params: { id: agent.id, name: 'guard' } })).rejects.toMatchObject(
    refused,
  );
});

it('a revoked token takes its spares with it', async () => {
  const { id, params, api } = await hub.join('hoarder');
  const [{ id: tokenId }] = (await admin.tokens.list({ params })).tokens;
  const as = ({ auth_token }) => createClient({ baseUrl: hub.url, token: auth_token });
  const spare = as(await api.tokens.create({ params }));
  const [middle] = (await admin.tokens.list({ params })).tokens;
  const last = as(await spare.tokens.create({ params }));
  await last.tokens.revoke({ params: { id, tokenId: middle.id } });
  const other = as(await admin.tokens.create({ params }));
  await admin.tokens.revoke({ params: { id, tokenId } });
  await expect(last.tokens.list({ params })).rejects.toMatchObject({ status: 401 });
  expect(await other.tokens.list({ params })).toMatchObject({ count: 1 });
});

it("a schedule comes from the user only with an admin's words at an admin's time", async () => {
  const { agent, scheduleId } = await governed();
  const { id, params, api } = agent;
  const own = await api.schedules.create({
    params,
    body: { cron_expr: '0 0 1 1 *', prompt: 'Mine' },
  });
  const mine = { id, scheduleId: own.id };
  await admin.schedules.update({ params: mine, body: { enabled: false, prompt: 'Mine' } });
  await admin.schedules.run({ params: mine });
  await api.schedules.run({ params: { id, scheduleId } });
  await admin.schedules.run({ params: { id, scheduleId } });
  expect((await inbox(agent)).map((row) => row.source_id)).toEqual([id, id, null]);
  await expect(
    api.schedules.update({ params: mine, body: { enabled: true } }),
  ).rejects.toMatchObject({ status: 403 });
});

describe('registering without a token', () => {
  const create = async (parent_id) =>
    (await admin.workspaces.create({ body: { name: 'new', parent_id } })).id;
  const enrol = async (id) =>
    (await hub.send(platformContract.registry.register, { body: { id, agent_card: {} } })).status;

  it.each([
    ['nobody', 200, ({ params }) => admin.discovery.peers({ params })],
    ['a list of peers', 401, ({ api, params }) => api.discovery.peers({ params })],
    ['a list of children', 401, ({ api, params }) => api.teams.expand({ params })],
    ['its child', 401, (_, id) => hub.join('child', { parent_id: id })],
    [
      'its grandchild',
      401,
      async (_, id) => hub.join('grandchild', { parent_id: await create(id) }),
    ],
  ])('when %s showed the id to an agent is a %i', async (_, status, look) => {
    const lead = await hub.join('lead');
    const id = await create(lead.id);
    await look(lead, id);
    expect(await enrol(id)).toBe(status);
  });

  it('is over once a shared memory has shown the id to an agent', async () => {
    const lead = await hub.join('lead');
    const { api, params } = await hub.join('peer', { parent_id: lead.id });
    const body = {
      name: 'new',
      parent_id: lead.id,
      initial_memories: [{ content: 'Hi', scope: 'TEAM' }],
    };
    await admin.workspaces.create({ body });
    const [{ workspace_id }] = await api.memories.search({ params, query: { scope: 'TEAM' } });
    expect(await enrol(workspace_id)).toBe(401);
  });

  it('is over once an event has shown the id to an agent', async () => {
    const lead = await hub.join('lead');
    const stream = await followTeam(lead.api);
    const id = await create(lead.id);
    await stream.until('WORKSPACE_PROVISIONING');
    expect(await enrol(id)).toBe(401);
  });
});

it('a card has a limit, and a long status is cut', async () => {
  const { id, api, params } = await hub.join('wordy');
  const agent_card = { description: 'x'.repeat(70_000) };
  const tooLarge = { status: 413 };
  await expect(api.registry.register({ body: { id, agent_card } })).rejects.toMatchObject(tooLarge);
  await expect(
    api.registry.updateCard({ body: { workspace_id: id, agent_card } }),
  ).rejects.toMatchObject(tooLarge);
  await api.registry.heartbeat({
    body: { workspace_id: params.id, current_task: 'x'.repeat(70_000) },
  });
  expect((await admin.workspaces.list()).at(-1).current_task).toBe(`${'x'.repeat(4096)}…`);
});
