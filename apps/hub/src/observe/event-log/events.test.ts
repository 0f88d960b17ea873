import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { platformContract } from '@ligand/contracts';
import { afterAll, describe, expect, it } from 'vitest';
import { pruneEvents } from '../../base/events/store.js';
import { hubOptionsFromEnv } from '../../base/settings.js';
import { unservedRoutes } from '../../serve/unserved.js';
import { delegate, say } from '../../test-support/messages.js';
import { startPushAgent } from '../../test-support/push-agent.js';
import { followTeam, followWorkspace } from '../../test-support/streams.js';
import { useHub } from '../../test-support/test-hub.js';

let langfuseStatus = 200;
const langfuse = createServer(({ url, headers }, response) => {
  if (langfuseStatus === 0) response.destroy();
  else response.writeHead(langfuseStatus).end(JSON.stringify({ data: [{ url, ...headers }] }));
});
await once(langfuse.listen(0, '127.0.0.1'), 'listening');
afterAll(() => void langfuse.close());
const env = {
  LANGFUSE_HOST: `http://127.0.0.1:${(langfuse.address() as AddressInfo).port}/`,
  LANGFUSE_PUBLIC_KEY: 'public',
  LANGFUSE_SECRET_KEY: ' private ',
};
const hub = await useHub({ allowPrivateUrls: true, langfuse: hubOptionsFromEnv(env).langfuse });

const stored = async (workspaceId: string) =>
  (await hub.admin.events.listForWorkspace({ params: { workspaceId } })).reverse();
const storedNames = async (id: string) => (await stored(id)).map((event) => event.event_type);

describe('events', () => {
  it("tell a workspace's life, each change once", async () => {
    const { api, id, params } = await hub.join('editor');
    const stream = await followWorkspace(hub.admin, id);
    const beat = (more: object) => api.registry.heartbeat({ body: { workspace_id: id, ...more } });
    await api.registry.register({ body: { id, agent_card: { name: 'editor' } } });
    await Promise.all([1, 2, 3].map(() => beat({ error_rate: 0.9, current_task: 'read' })));
    await beat({ current_task: 'read' });
    await api.registry.updateCard({ body: { workspace_id: id, agent_card: { name: 'new' } } });
    await hub.admin.lifecycle.pause({ params });
    await hub.admin.lifecycle.resume({ params });
    await hub.admin.workspaces.remove({ params });
    await stream.ended;

    expect((await stored(id)).map((event) => [event.event_type, event.payload])).toEqual([
      ['WORKSPACE_PROVISIONING', { name: 'editor', tier: 3, runtime: 'external' }],
      ['WORKSPACE_AWAITING_AGENT', { name: 'editor', external: true }],
      ['WORKSPACE_ONLINE', { url: '', agent_card: { name: 'editor' } }],
      ['WORKSPACE_DEGRADED', { sample_error: '', error_rate: 0.9 }],
      ['WORKSPACE_ONLINE', { recovered_from: 'degraded' }],
      ['AGENT_CARD_UPDATED', { agent_card: { name: 'new' } }],
      ['WORKSPACE_PAUSED', { name: 'editor' }],
      ['WORKSPACE_PROVISIONING', { name: 'editor', tier: 3, runtime: 'external' }],
      ['WORKSPACE_REMOVED', { cascade_deleted: 0, parent_id: null }],
    ]);
    const count = (wanted: string) => stream.names().filter((name) => name === wanted).length;
    expect([count('WORKSPACE_HEARTBEAT'), count('TASK_UPDATED')]).toEqual([4, 1]);
    expect((await hub.admin.events.list())[0]?.event_type).toBe('WORKSPACE_REMOVED');
  });

  it("tell of pushes and delegations, and of an agent's answer to the user", async () => {
    const [alice, poller, bob] = [
      await hub.join('alice'),
      await hub.join('poller'),
      await startPushAgent(hub),
    ];
    const all = await followTeam(hub.admin);
    await say({ api: hub.admin }, bob, 'hello');
    const delegation_id = await delegate(alice, bob, 'count');
    await all.until('DELEGATION_COMPLETE');
    await delegate(alice, poller, 'wait');
    await hub.admin.workspaces.remove({ params: poller.params });

    expect(all.seen.slice(0, 4)).toMatchObject([
      ['TASK_CHANGED', { state: 'working', sender_id: null }, bob.id],
      ['ACTIVITY_LOGGED', { status: 'ok', source_id: null }, bob.id],
      ['TASK_CHANGED', { state: 'completed', version: 2 }, bob.id],
      ['A2A_RESPONSE', { response_body: { result: { parts: [{ text: 're: hello' }] } } }, bob.id],
    ]);
    expect((await stored(alice.id)).slice(2)).toMatchObject([
      { event_type: 'DELEGATION_SENT', payload: { delegation_id, task_preview: 'count' } },
      { event_type: 'DELEGATION_STATUS', payload: { status: 'dispatched' } },
      { event_type: 'DELEGATION_COMPLETE', payload: { response_preview: 're: count' } },
      { event_type: 'DELEGATION_SENT' },
      { event_type: 'DELEGATION_STATUS', payload: { status: 'queued' } },
      { event_type: 'DELEGATION_FAILED', payload: { target_id: poller.id } },
    ]);
  });
});

it('counts requests by route pattern, and open sockets', async () => {
  const { id, api, params } = await hub.join('counted');
  await followTeam(api);
  await api.lifecycle.state({ params });
  await (await fetch(`${hub.url}/no/such/${id}`, { method: 'POST' })).text();
  const { body } = await hub.send(platformContract.health.metrics);
  const total = 'molecule_http_requests_total';
  expect(body).toContain(`${total}{method="GET",path="/workspaces/:id/state",status="200"} 1\n`);
  expect(body).toContain(`${total}{method="POST",path="unmatched",status="404"} 1\n`);
  expect(body).toContain(`${total}{method="GET",path="/ws",status="101"}`);
  expect(body).toContain('\nmolecule_websocket_connections_active 1\n');
  expect(body).not.toContain(id);
});

it("relays Langfuse's traces, and never its refusals", async () => {
  const { api, id, params, token } = await hub.join('traced');
  const authorization = `Basic ${btoa('public:private')}`;
  const url = `/api/public/traces?tags=${id}&limit=20&orderBy=timestamp.desc`;
  expect(await api.traces.list({ params })).toMatchObject({ data: [{ url, authorization }] });
  langfuseStatus = 401;
  const refused = await hub.send(platformContract.traces.list, { token, params });
  expect(refused).toMatchObject({ status: 502, body: { code: 'langfuse_failed' } });
  expect(JSON.stringify(refused.body)).not.toContain(authorization);
  langfuseStatus = 0;
  expect(await api.traces.list({ params })).toEqual([]);
  expect(() => hubOptionsFromEnv({ ...env, LANGFUSE_SECRET_KEY: '' })).toThrow('without both');
});

it('has one viewport', async () => {
  expect(await hub.admin.canvas.getViewport()).toEqual({ x: 0, y: 0, zoom: 1 });
  await hub.admin.canvas.setViewport({ body: { x: 1, y: 2, zoom: 3 } });
  await hub.admin.canvas.setViewport({ body: { x: -1e300, zoom: 0.5 } });
  expect(await hub.admin.canvas.getViewport()).toEqual({ x: -1e300, y: 0, zoom: 0.5 });
});

it('says why it leaves out a route', async () => {
  expect(await hub.send(platformContract.orgTokens.list, { token: hub.adminToken })).toMatchObject({
    status: 501,
    body: { error: unservedRoutes.orgTokens?.list },
  });
});

it("prunes all but each workspace's newest 100 events", async () => {
  const [quiet, busy] = [await hub.join('quiet'), await hub.join('busy')];
  for (let turn = 0; turn < 101; turn++)
    await busy.api.registry.updateCard({ body: { workspace_id: busy.id, agent_card: { turn } } });
  const kept = await hub.whileStopped(async (db) => {
    await pruneEvents(db);
    return db
      .selectFrom('events')
      .select('payload')
      .where('workspace_id', '=', busy.id)
      .orderBy('position')
      .execute();
  });
  expect(kept).toHaveLength(100);
  expect(kept[0]?.payload).toEqual({ agent_card: { turn: 1 } });
  expect(await storedNames(quiet.id)).toHaveLength(2);
});

it('tells of a silent agent, from a chore that shows in the liveness', async () => {
  await hub.restart({ offlineAfterMs: 600 });
  const lastTick = async () =>
    (await hub.admin.health.liveness()).subsystems.liveness?.last_tick_at;
  const first = await lastTick();
  const { api, id } = await hub.join('silent');
  await api.registry.heartbeat({ body: { workspace_id: id } });
  await expect.poll(() => storedNames(id), { timeout: 20_000 }).toContain('WORKSPACE_OFFLINE');
  await expect.poll(lastTick).not.toBe(first);
});
