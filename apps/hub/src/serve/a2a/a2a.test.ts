import { randomUUID } from 'node:crypto';
import { ListTasksRequest, SendMessageRequest, StreamResponse, Task } from '@a2a-js/sdk';
import { ClientFactory } from '@a2a-js/sdk/client';
import { platformContract } from '@ligand/contracts';
import type { TestWorkspace } from '@ligand/testing';
import { ClientFactory as ClientFactory03 } from 'a2a-sdk-0.3/client';
import { describe, expect, test } from 'vitest';
import { startStockServer } from '../../test-support/a2a-servers.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub({ allowPrivateUrls: true, rateLimit: 100_000 });
const { card: cardRoute, call: callRoute } = platformContract.standardA2a;
const caller = await hub.join('caller');

const addressOf = ({ id }: { id: string }) => `${hub.url}/a2a/${id}/`;
const as = (token: string) => ({ serviceParameters: { authorization: `Bearer ${token}` } });
const plainState = (state: string) =>
  state.replace('TASK_STATE_', '').toLowerCase().replace('_', '-');

/** Each SDK's own client, with its defaults. Answers are given as JSON, with states spelled alike. */
const clients = {
  async '1.0'(member: { id: string }, token = caller.token) {
    const client = await new ClientFactory().createFromUrl(addressOf(member));
    const request = (text: string, { waits = true, ...more } = {}) =>
      SendMessageRequest.fromJSON({
        message: { messageId: randomUUID(), role: 'ROLE_USER', parts: [{ text }], ...more },
        configuration: { returnImmediately: !waits },
      });
    const json = (value) =>
      JSON.parse(JSON.stringify(value), (key, item) => (key === 'state' ? plainState(item) : item));
    const task = async (call) => json(Task.toJSON(await call));
    async function* events(stream) {
      for await (const event of stream) yield Object.values(json(StreamResponse.toJSON(event)))[0];
    }
    return {
      card: () => client.getAgentCard(as(token)),
      send: (text: string, more?) => task(client.sendMessage(request(text, more), as(token))),
      stream: (text: string) => events(client.sendMessageStream(request(text), as(token))),
      subscribe: (id: string) => events(client.resubscribeTask({ id, tenant: '' }, as(token))),
      get: (id: string) => task(client.getTask({ id, tenant: '' }, as(token))),
      cancel: (id: string) => task(client.cancelTask({ id, tenant: '', metadata: {} }, as(token))),
      list: (query: object) => client.listTasks(ListTasksRequest.fromJSON(query), as(token)),
    };
  },
  async '0.3'(member: { id: string }, token = caller.token) {
    const client = await new ClientFactory03().createFromUrl(addressOf(member));
    const request = (text: string, { waits = true, ...more } = {}) => ({
      message: {
        kind: 'message',
        messageId: randomUUID(),
        role: 'user',
        parts: [{ kind: 'text', text }],
        ...more,
      },
      configuration: { blocking: waits },
    });
    return {
      card: () => client.getAgentCard(as(token)),
      send: (text: string, more?) => client.sendMessage(request(text, more), as(token)),
      stream: (text: string) => client.sendMessageStream(request(text), as(token)),
      subscribe: (id: string) => client.resubscribeTask({ id }, as(token)),
      get: (id: string) => client.getTask({ id }, as(token)),
      cancel: (id: string) => client.cancelTask({ id }, as(token)),
    };
  },
};

/** Reports on the polling member's newest task, once it has one. */
async function report({ api, id }: TestWorkspace, body: object) {
  const open = () => api.tasks.list({ query: { target_id: id, open: true } });
  await expect.poll(open).not.toEqual([]);
  await api.tasks.update({ params: { task_id: (await open())[0]!.id }, body });
}

const saying = (text: string) => ({ parts: [{ text }] });

describe.each(['1.0', '0.3'] as const)("the SDK's client of %s", (version) => {
  const connect = clients[version];

  test('finds a polling member, reads its card and gets its answer', async () => {
    const worker = await hub.join('worker', { role: 'Counts files' });
    const client = await connect(worker);
    expect(await client.card()).toMatchObject({ name: 'worker', description: 'Counts files' });

    const sent = client.send('Count');
    await report(worker, { state: 'completed', text: 'Nine', parts: [{ data: { n: 9 } }] });
    const task = await sent;
    expect(task).toMatchObject({
      status: { state: 'completed' },
      artifacts: [{ parts: [{ text: 'Nine' }, { data: { n: 9 } }] }],
      history: [saying('Count')],
    });
    expect(await client.get(task.id)).toEqual(task);
    const [row] = await worker.api.activity.list({ params: worker.params });
    expect(row).toMatchObject({
      source_id: caller.id,
      request_body: { params: { message: saying('Count') } },
    });
    await expect(client.cancel(task.id)).rejects.toMatchObject({
      name: expect.stringContaining('NotCancelable'),
    });
    await expect(client.send('More', { taskId: task.id })).rejects.toThrow(
      /task_ended|not supported/,
    );
  });

  test('streams progress and a question, and the answer continues the task', async () => {
    const worker = await hub.join('worker');
    const client = await connect(worker);
    const next = async (events) => (await events.next()).value;
    const first = client.stream('Book');
    const { id } = await next(first);
    await report(worker, { state: 'working', text: 'Looking' });
    expect(await next(first)).toMatchObject({
      status: { state: 'working', message: saying('Looking') },
    });
    await report(worker, { state: 'input-required', text: 'Which day?' });
    expect(await next(first)).toMatchObject({
      status: { state: 'input-required', message: saying('Which day?') },
    });
    expect((await first.next()).done).toBe(true);

    expect(await client.send('Monday', { taskId: id, waits: false })).toMatchObject({
      id,
      status: { state: 'submitted' },
    });
    const second = client.subscribe(id);
    expect(await next(second)).toMatchObject({ id });
    await report(worker, { state: 'completed', text: 'Booked' });
    expect(await next(second)).toMatchObject({ artifact: saying('Booked') });
    expect(await next(second)).toMatchObject({ status: { state: 'completed' } });
    expect((await second.next()).done).toBe(true);
  });

  test("cancels its own task, sends a message once, and sees nobody else's", async () => {
    const [worker, other] = [await hub.join('worker'), await hub.join('other')];
    const client = await connect(worker);
    const once = { waits: false, messageId: 'the same' };
    const { id, status } = await client.send('Wait', once);
    expect(status).toMatchObject({
      message: saying('The agent is offline. The task waits for it.'),
    });
    expect(await client.send('Wait', once)).toMatchObject({ id });

    for (const stranger of [await connect(worker, other.token), await connect(other)]) {
      for (const call of [stranger.get, stranger.cancel])
        await expect(call(id)).rejects.toMatchObject({
          name: expect.stringContaining('TaskNotFound'),
        });
    }
    expect(await client.cancel(id)).toMatchObject({ status: { state: 'canceled' } });
    expect(await (await connect(worker, hub.adminToken)).get(id)).toMatchObject({ id });
  });

  test('reaches a server of the other version', async () => {
    const { url } = await startStockServer({
      version: version === '1.0' ? '0.3' : '1.0',
      run: (turn) => turn.say(`re: ${turn.text}`),
    });
    const member = await hub.admin.standardA2a.join({ body: { name: 'stock', url } });
    expect(await (await connect(member)).send('hi')).toMatchObject({
      artifacts: [saying('re: hi')],
    });
  });
});

test("a member's own file comes as bytes, and another's never does", async () => {
  const worker = await hub.join('worker');
  const upload = async ({ api, params }: TestWorkspace) =>
    (await api.chatFiles.upload({ params, body: { files: [new File(['kites'], 'a.txt')] } }))
      .files[0];
  const [own, others] = [await upload(worker), await upload(await hub.join('other'))];
  const sent = (await clients['0.3'](worker)).send('Draw');
  await report(worker, { state: 'completed', parts: [{ file: own }, { file: others }] });
  expect((await sent).artifacts[0].parts).toMatchObject([
    { file: { name: 'a.txt', bytes: btoa('kites') } },
    { file: { uri: others.uri } },
  ]);
});

test("a list pages through the caller's own tasks", async () => {
  const worker = await hub.join('worker');
  const client = await clients['1.0'](worker);
  await hub.admin.tasks.create({ params: worker.params, body: { text: "The user's" } });
  const ids = [];
  for (const contextId of ['a', 'a', 'b'])
    ids.unshift((await client.send('Go', { contextId, waits: false })).id);
  await client.cancel(ids[1]);

  const first = await client.list({ pageSize: 2 });
  const second = await client.list({ pageSize: 2, pageToken: first.nextPageToken });
  expect([...first.tasks, ...second.tasks].map(({ id }) => id)).toEqual(ids);
  expect(second).toMatchObject({ totalSize: 3, nextPageToken: '' });
  expect(await client.list({ contextId: 'a', status: 'TASK_STATE_SUBMITTED' })).toMatchObject({
    tasks: [{ id: ids[2] }],
  });
  await expect(client.list({ pageSize: 101 })).rejects.toThrow('pageSize');
});

test('without a token a card says only how to authenticate, and the tree decides the rest', async () => {
  const member = await hub.join('secret name', {
    role: 'secret role',
    parent_id: (await hub.join('boss')).id,
  });
  const cardOf = async (id: string) =>
    JSON.stringify((await hub.send(cardRoute, { params: { id } })).body).replaceAll(id, 'ID');
  expect(await cardOf(member.id)).toBe(await cardOf(randomUUID()));
  expect(await cardOf(member.id)).toContain('bearer');

  const { params } = member;
  expect(await hub.send(cardRoute, { params, token: member.token })).toMatchObject({
    body: { name: 'secret name' },
  });
  for (const route of [cardRoute, callRoute]) {
    const body = route === callRoute ? {} : undefined;
    expect((await hub.send(route, { params, body, token: caller.token })).status).toBe(403);
    expect((await hub.send(route, { params, body, token: 'made-up' })).status).toBe(401);
  }
  const refused = await hub.send(callRoute, { params, body: {} });
  expect([refused.status, refused.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
});

test('bad calls get their JSON-RPC codes, and reach no inbox', async () => {
  const { params, api } = await hub.join('worker');
  const send = (body: unknown, headers = {}) =>
    hub.send(callRoute, { params, body, headers, token: caller.token });
  const call = (method: string, params: unknown) => ({ jsonrpc: '2.0', id: 1, method, params });
  const message = (parts: unknown) => ({ message: { messageId: 'm', role: 'user', parts } });
  for (const [body, code] of [
    ['{"id":', -32700],
    [{ id: 1, method: 'GetTask' }, -32600],
    [call('Dance', {}), -32601],
    [call('SendMessage', {}), -32602],
    [call('SendStreamingMessage', message([])), -32602],
    [call('message/send', message([{ kind: 'file' }])), -32602],
    [call('message/send', message([{ kind: 'text', text: 5 }])), -32602],
    [call('tasks/get', { id: 'nothing' }), -32001],
    [call('CreateTaskPushNotificationConfig', {}), -32003],
  ] as const)
    expect((await send(body)).body, JSON.stringify(body)).toMatchObject({ error: { code } });
  expect((await send(call('GetTask', {}), { 'a2a-version': '2.0' })).body).toMatchObject({
    error: { code: -32009 },
  });

  await hub.admin.lifecycle.pause({ params });
  expect((await send(call('SendMessage', message([{ text: 'Hi' }])))).body).toMatchObject({
    error: { code: -32000, message: expect.stringContaining('paused') },
  });
  expect(await api.activity.list({ params })).toEqual([]);
});
