import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { AgentCard, Message, SendMessageRequest, TaskState } from '@a2a-js/sdk';
import {
  ClientFactory,
  DefaultAgentCardResolver,
  JsonRpcTransportFactory,
} from '@a2a-js/sdk/client';
import { LegacyJsonRpcTransport } from '@a2a-js/sdk/compat/v0_3/client';
import { LegacyJsonRpcTransportHandler } from '@a2a-js/sdk/compat/v0_3/server';
import {
  AgentEvent,
  DefaultRequestHandler,
  InMemoryTaskStore,
  ServerCallContext,
} from '@a2a-js/sdk/server';
import {
  messageSend,
  platformContract,
  readMessage,
  readReply,
  type InboxMessage,
} from '@ligand/contracts';
import { startHub, type TestWorkspace } from '@ligand/testing';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createAgent } from '../create-agent.js';
import { startPushServer } from './start-push-server.js';

const hub = await startHub({ allowPrivateUrls: true });
afterAll(() => hub.stop());
const alice = await hub.join('alice');
const legacyCompat = { enabled: true };

const ask = (text: string) =>
  SendMessageRequest.fromJSON({
    message: { messageId: randomUUID(), role: 'ROLE_USER', parts: [{ text }] },
  });
const saying = (value: string) => ({ parts: [{ content: { $case: 'text', value } }] });
const withBearer = (token = '', headers = {}) => ({
  serviceParameters: { authorization: `Bearer ${token}`, ...headers },
});
const throughHub = ({ id }: TestWorkspace) =>
  new LegacyJsonRpcTransport({
    endpoint: hub.url + platformContract.a2a.send.path.replace(':id', id),
  });
const register = ({ api, id }: TestWorkspace, url: string) =>
  api.registry.register({ body: { id, url, agent_card: {}, delivery_mode: 'push' } });

async function ourAgent() {
  const workspace = await hub.join('ours');
  const heard: InboxMessage[] = [];
  const server = await startPushServer({
    card: { name: 'ours', skills: [{ name: 'echo' }] },
    secret: () => secret,
    onMessage(message) {
      heard.push(message);
      return Promise.resolve(`re: ${message.text}`);
    },
  });
  onTestFinished(() => server.close());
  const secret: string | undefined = (await register(workspace, server.url))
    .platform_inbound_secret;
  return { ...workspace, url: server.url, secret, heard };
}

test("the SDK's client reads our card, and needs the secret to call", async () => {
  const { url, secret } = await ourAgent();
  const client = await new ClientFactory({
    transports: [new JsonRpcTransportFactory({ legacyCompat })],
    cardResolver: new DefaultAgentCardResolver({ legacyCompat }),
  }).createFromUrl(url);
  expect(await client.getAgentCard()).toMatchObject({ name: 'ours', skills: [{ id: 'echo' }] });
  expect(await client.sendMessage(ask('hi'), withBearer(secret))).toMatchObject(saying('re: hi'));
  await expect(client.sendMessage(ask('hi'))).rejects.toThrow('only through its platform');
});

test("the SDK's client reaches a push agent through the hub, which says who is calling", async () => {
  const bob = await ourAgent();
  const forged = { 'x-ligand-caller': bob.id };
  for (const token of [alice.token, hub.adminToken]) {
    const answer = await throughHub(bob).sendMessage(ask('hi'), withBearer(token, forged));
    expect(answer).toMatchObject(saying('re: hi'));
  }
  const [newer, older] = await bob.api.activity.list({ params: bob.params });
  expect(bob.heard).toMatchObject([
    { kind: 'peer_agent', peer_id: alice.id, activity_id: older?.id },
    { kind: 'canvas_user', peer_id: '', activity_id: newer?.id },
  ]);
});

test("a message from the SDK's client reaches a polling agent, though the receipt is not JSON-RPC", async () => {
  const bob = await hub.join('poller');
  await expect(throughHub(bob).sendMessage(ask('hi'), withBearer(alice.token))).rejects.toThrow(
    /JSON-RPC/,
  );
  const rows = await bob.api.activity.list({ params: bob.params });
  expect(rows.map((row) => readMessage(row.request_body).text)).toEqual(['hi']);
});

test("the SDK's server works as a push agent, for messages and delegations", async () => {
  const card = AgentCard.fromJSON({ name: 'theirs', capabilities: {} });
  const handler = new LegacyJsonRpcTransportHandler(
    new DefaultRequestHandler(card, new InMemoryTaskStore(), {
      execute({ userMessage }, bus) {
        const parts = [{ text: `re: ${String(userMessage.parts[0]?.content?.value)}` }];
        bus.publish(
          AgentEvent.message(
            Message.fromJSON({ messageId: randomUUID(), role: 'ROLE_AGENT', parts }),
          ),
        );
        bus.finished();
        return Promise.resolve();
      },
      cancelTask: () => Promise.resolve(),
    }),
  );
  const server = createServer((request, response) => {
    void json(request)
      .then((body) => handler.handle(body as Record<string, unknown>, new ServerCallContext()))
      .then((answer) => response.end(JSON.stringify(answer)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const bob = await hub.join('theirs');
  await register(bob, `http://127.0.0.1:${(server.address() as AddressInfo).port}`);

  const body = messageSend({ text: 'hi', messageId: 'm' });
  const answer = await alice.api.a2a.send({ params: bob.params, body });
  expect(readReply(answer)).toEqual({ outcome: 'answered', text: 're: hi' });
  const { params } = alice;
  await alice.api.delegations.create({ params, body: { target_id: bob.id, task: 'work' } });
  await expect
    .poll(async () => JSON.stringify(await alice.api.delegations.list({ params })))
    .toContain('re: work');
});

test('each workspace has its own secret, which only its own agent is told', async () => {
  const [bob, carol] = [await ourAgent(), await ourAgent()];
  expect(bob.secret).not.toBe(carol.secret);
  const beat = await bob.api.registry.heartbeat({ body: { workspace_id: bob.id } });
  expect(beat.platform_inbound_secret).toBe(bob.secret);
  const views = await Promise.all([
    hub.admin.workspaces.list(),
    hub.admin.workspaces.get({ params: bob.params }),
    alice.api.discovery.peers({ params: alice.params }),
  ]);
  expect(JSON.stringify(views)).not.toContain(bob.secret);
});

test('a peer that is turned away at the door goes through the platform', async () => {
  const bob = await ourAgent();
  const { id: workspaceId, token, env } = alice;
  const agent = createAgent({
    platformUrl: hub.url,
    workspaceId,
    token,
    stateDir: env.CONFIGS_DIR,
  });
  onTestFinished(() => agent.stop());
  expect(await agent.callPeer(bob.id, 'hi', { direct: true })).toMatchObject({ text: 're: hi' });
  expect(bob.heard).toMatchObject([{ peer_id: alice.id }]);
});

test("a person's file reaches a push agent as an attachment", async () => {
  const { id, token, params, env } = await hub.join('reader');
  const agent = createAgent({
    platformUrl: hub.url,
    workspaceId: id,
    token,
    stateDir: env.CONFIGS_DIR,
  });
  const serving = agent.serve(({ attachments }) => readFile(attachments[0].path, 'utf8'), {
    push: {},
  });
  onTestFinished(() => Promise.all([agent.stop(), serving]));
  await expect
    .poll(() => hub.admin.workspaces.get({ params }))
    .toMatchObject({ delivery_mode: 'push' });

  const { files } = await hub.admin.chatFiles.upload({
    params,
    body: { files: [new File(['kites'], 'a.txt')] },
  });
  const message = { parts: [{ text: 'Read this' }, { kind: 'file', file: files[0] }] };
  const answer = await hub.admin.a2a.send({
    params,
    body: { method: 'message/send', params: { message } },
  });
  expect(readReply(answer)).toEqual({ outcome: 'answered', text: 'kites' });
});

test("the SDK's client gets and cancels a push agent's tasks", async () => {
  const { id, token, params, env, api } = await hub.join('worker');
  const stateDir = env.CONFIGS_DIR;
  const agent = createAgent({ platformUrl: hub.url, workspaceId: id, token, stateDir });
  const log: string[] = [];
  const serving = agent.serve(
    async ({ text }, { signal }) => {
      log.push(text);
      if (text !== 'Wait') return `re: ${text}`;
      await once(signal, 'abort');
      log.push(signal.reason.code);
    },
    { push: {} },
  );
  onTestFinished(() => Promise.all([agent.stop(), serving]));
  const registered = () => hub.admin.workspaces.get({ params });
  await expect.poll(registered).toMatchObject({ delivery_mode: 'push' });
  const beat = await api.registry.heartbeat({ body: { workspace_id: id } });
  const options = withBearer(beat.platform_inbound_secret);
  const client = await new ClientFactory({
    transports: [new JsonRpcTransportFactory({ legacyCompat })],
    cardResolver: new DefaultAgentCardResolver({ legacyCompat }),
    clientConfig: { polling: true },
  }).createFromUrl((await registered()).url);
  const get = ({ id }) => client.getTask({ id, tenant: '' }, options);
  const cancel = ({ id }) => client.cancelTask({ id, tenant: '', metadata: {} }, options);
  const canceled = { status: { state: TaskState.TASK_STATE_CANCELED } };

  const [running, behind, last] = [
    await client.sendMessage(ask('Wait'), options),
    await client.sendMessage(ask('Never run'), options),
    await client.sendMessage(ask('hi'), options),
  ];
  await expect.poll(() => log).toEqual(['Wait']);
  expect(await get(running)).toMatchObject({ status: { state: TaskState.TASK_STATE_WORKING } });
  for (const task of [behind, running]) expect(await cancel(task)).toMatchObject(canceled);
  await expect.poll(() => get(last)).toMatchObject({ artifacts: [saying('re: hi')] });
  expect(log.splice(0)).toEqual(['Wait', 'task_canceled', 'hi']);
  expect(await get(running)).toMatchObject(canceled);
  await expect(cancel(last)).rejects.toThrow('completed');
  await expect(get({ id: randomUUID() })).rejects.toThrow('no task');

  const pushed = await hub.admin.tasks.create({ params, body: { text: 'Wait' } });
  await expect.poll(() => log).toEqual(['Wait']);
  expect(await cancel(pushed)).toMatchObject(canceled);
  await expect.poll(() => log).toEqual(['Wait', 'task_canceled']);
  expect(await hub.admin.tasks.get({ params: { task_id: pushed.id } })).toMatchObject({
    state: 'canceled',
  });
});
