import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { platformContract } from '@ligand/contracts';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket, type ClientOptions } from 'ws';
import { delegate, say } from '../../test-support/messages.js';
import { followTeam, followWorkspace } from '../../test-support/streams.js';
import { useHub } from '../../test-support/test-hub.js';
import { MOST_BACKLOG_BYTES, MOST_STREAMS_PER_TOKEN } from './audience.js';

const hub = await useHub();
const { team, workspace } = platformContract.streams;
const bearer = (token: string) => ({ headers: { authorization: `Bearer ${token}` } });
type Member = Awaited<ReturnType<typeof hub.join>>;

const work = ({ api, id }: Member, current_task: string) =>
  api.registry.heartbeat({ body: { workspace_id: id, current_task } });
const move = ({ params }: Member, parent_id: string | null) =>
  hub.admin.workspaces.update({ params, body: { parent_id } });

function connect(options: ClientOptions, protocols: string[] = []): WebSocket {
  const socket = new WebSocket(hub.url + team.path, protocols, options);
  onTestFinished(() => void socket.on('error', () => undefined).terminate());
  return socket;
}

async function refusalOf(socket: WebSocket): Promise<unknown> {
  const [, answer] = (await once(socket, 'unexpected-response')) as [unknown, IncomingMessage];
  return [answer.statusCode, (JSON.parse(await text(answer)) as { code: string }).code];
}

async function ask(path: string, options: object, body?: string): Promise<IncomingMessage> {
  const [answer] = (await once(request(hub.url + path, options).end(body), 'response')) as [
    IncomingMessage,
  ];
  return answer;
}

describe('the handshake', () => {
  it("takes a browser's token from the subprotocols, and selects ours", async () => {
    const offer = `ligand.bearer.${Buffer.from(hub.adminToken).toString('base64url')}`;
    const socket = connect({ origin: hub.url }, [offer, 'ligand.v1']);
    await once(socket, 'open');
    expect(socket.protocol).toBe('ligand.v1');
    socket.send(Buffer.alloc(100_000));
    expect((await once(socket, 'close'))[0]).toBe(1009);
  });

  it('is refused like any other request', async () => {
    const foreign = { ...bearer(hub.adminToken), origin: 'https://other.test' };
    expect(await refusalOf(connect({}))).toEqual([401, 'unauthorized']);
    expect(await refusalOf(connect({}, ['ligand.bearer.x']))).toEqual([401, 'unauthorized']);
    expect(await refusalOf(connect(foreign))).toEqual([403, 'forbidden']);
    expect((await hub.send(team, { token: hub.adminToken })).status).toBe(400);
    const { headers } = bearer(hub.adminToken);
    const keyless = await ask(team.path, {
      headers: { ...headers, connection: 'upgrade', upgrade: 'websocket' },
    });
    expect(await text(keyless)).toContain('Sec-WebSocket-Key');
    expect(keyless.headers).toHaveProperty('x-ratelimit-remaining');
    const params = { id: crypto.randomUUID() };
    expect((await hub.send(workspace, { token: hub.adminToken, params })).status).toBe(404);
  });

  it('leaves alone a request that offers HTTP/2', async () => {
    const { path, method } = platformContract.canvas.setViewport;
    const headers = { ...bearer(hub.adminToken).headers, connection: 'upgrade', upgrade: 'h2c' };
    expect((await ask(path, { method, headers }, '{"x":4}')).resume().statusCode).toBe(200);
    expect(await hub.admin.canvas.getViewport()).toEqual({ x: 4, y: 0, zoom: 0 });
  });

  it('limits the streams of one token', async () => {
    const { token } = await hub.join('eager');
    for (let count = 0; count < MOST_STREAMS_PER_TOKEN; count++)
      await once(connect(bearer(token)), 'open');
    expect(await refusalOf(connect(bearer(token)))).toEqual([429, 'too_many_streams']);
  });
});

describe('a workspace', () => {
  it('sees its neighbours of the moment, and none of their words', async () => {
    const [reader, peer, far] = [
      await hub.join('reader'),
      await hub.join('peer'),
      await hub.join('far'),
    ];
    await move(far, peer.id);
    const [own, near, all] = [
      await followWorkspace(reader.api, reader.id),
      await followTeam(reader.api),
      await followTeam(hub.admin),
    ];
    await work(far, 'hidden');
    await peer.api.activity.notify({ params: peer.params, body: { message: 'hidden' } });
    await delegate(peer, far, 'hidden');
    await say(far, peer, 'hidden');
    await work(peer, 'shown');
    await near.until('TASK_UPDATED');
    await move(far, null);
    await work(far, 'moved');
    await hub.admin.workspaces.remove({ params: far.params, query: { purge: true } });
    await reader.api.activity.notify({ params: reader.params, body: { message: 'mine' } });
    await Promise.all([near.until('AGENT_MESSAGE'), own.until('AGENT_MESSAGE')]);

    expect(JSON.stringify(near.seen)).not.toMatch(/hidden|ACTIVITY|DELEGATION/);
    expect(near.seen).toContainEqual([
      'WORKSPACE_REMOVED',
      { cascade_deleted: 0, parent_id: null },
      far.id,
    ]);
    expect(near.seen).toContainEqual([
      'TASK_UPDATED',
      { current_task: 'moved', active_tasks: 0 },
      far.id,
    ]);
    expect(own.seen).toEqual([
      ['AGENT_MESSAGE', { message: 'mine', name: 'reader', workspace_id: reader.id }],
    ]);
    expect(all.names()).toEqual(expect.arrayContaining(['DELEGATION_SENT', 'ACTIVITY_LOGGED']));
  });

  it('loses its streams with its token, and hears nothing after that', async () => {
    const { api, id, params } = await hub.join('revoked');
    const [own, near] = [await followWorkspace(api, id), await followTeam(api)];
    for (const token of (await api.tokens.list({ params })).tokens)
      await hub.admin.tokens.revoke({ params: { id, tokenId: token.id } });
    await hub.admin.activity.notify({ params, body: { message: 'late' } });
    expect(String(await near.ended)).toContain('4401');
    await own.ended;
    expect([...near.seen, ...own.seen]).toMatchObject([
      ['STREAM_CLOSED', { reason: 'access_ended' }],
    ]);
  });

  it('ends the streams about it when it is removed', async () => {
    const { api, id, params } = await hub.join('removed');
    const [watched, own] = [await followWorkspace(hub.admin, id), await followWorkspace(api, id)];
    await hub.admin.workspaces.remove({ params });
    await Promise.all([watched.ended, own.ended]);
    expect(watched.names()).toEqual(['WORKSPACE_REMOVED', 'STREAM_CLOSED']);
    expect(own.names().at(-1)).toBe('STREAM_CLOSED');
  });
});

it('cuts off a slow reader visibly, after an unbroken run of events', async () => {
  const { api, id, params, token } = await hub.join('talker');
  const socket = connect(bearer(token));
  await once(socket, 'open');
  socket.pause();
  const sse = await ask(workspace.path.replace(':id', id), bearer(token));
  const quick = await followWorkspace(api, id);
  const filler = 'x'.repeat(1_000_000);
  // Twice the limit, as the network holds some too.
  const count = Math.ceil((2 * MOST_BACKLOG_BYTES) / filler.length);
  for (let turn = 0; turn < count; turn++)
    await api.activity.notify({ params, body: { message: `turn ${turn} ${filler}` } });
  await expect.poll(() => quick.seen.length, { timeout: 20_000 }).toBe(count);

  let frames = '';
  socket.on('message', (data: Buffer) => (frames += data.toString())).resume();
  expect((await once(socket, 'close'))[0]).toBe(4408);
  const events = await text(sse);
  expect(events.slice(0, 8)).toBe(': ping\n\n');
  expect(events.slice(-200)).toContain('"reason":"too_slow"');
  for (const got of [frames, events]) {
    const turns = [...got.matchAll(/turn (\d+)/g)].map(([, turn]) => Number(turn));
    expect(turns.length).toBeGreaterThan(10);
    expect(turns).toEqual([...turns.keys()]);
  }
}, 60_000);

it('ends every stream when the hub stops', async () => {
  const { api, id, token } = await hub.join('stayer');
  const own = await followWorkspace(api, id);
  const socket = connect(bearer(token));
  await once(socket, 'open');
  const closed = once(socket, 'close');
  await hub.restart();
  await own.ended;
  expect(own.seen).toMatchObject([['STREAM_CLOSED', { reason: 'shutting_down' }]]);
  expect((await closed)[0]).toBe(1001);
});
