import { expect, test } from 'vitest';
import { createClient } from '../index.js';
import { id, scriptedServer } from '../test-support/scripted-server.js';
import { collect, eventStream, frame, serve, serveSockets, sse } from '../test-support/serve.js';

const params = { id };

test('server-sent events go on after a loss and a busy server, and the gap is told', async () => {
  const { baseUrl } = await scriptedServer(
    { headers: eventStream, body: `: ping\r\n\r\n${sse('é')}data: {"cut` },
    { status: 500 },
    { headers: eventStream, body: sse('b') },
  );
  const seen = [];
  const events = createClient({ baseUrl }).streams.workspace({
    params,
    onGap: () => seen.push('gap'),
  });
  for await (const { data } of events) if (seen.push(data.name) === 3) break;
  expect(seen).toEqual(['é', 'gap', 'b']);
});

test.each([401, 403, 404])('%i ends either kind of stream, with the reason', async (status) => {
  const { baseUrl, received } = await scriptedServer(
    { headers: eventStream, body: '' },
    { status, body: { error: 'no entry' } },
  );
  const { streams } = createClient({ baseUrl });
  const refused = { status, message: expect.stringContaining('no entry') };
  await expect(collect(streams.workspace({ params }))).rejects.toMatchObject(refused);
  await expect(collect(streams.team())).rejects.toMatchObject(refused);
  expect(received).toHaveLength(3);
});

test('a stream that never opens is an error', async () => {
  const { baseUrl } = await scriptedServer('hang');
  const { streams } = createClient({ baseUrl, retries: 0, timeoutMs: 20 });
  await expect(collect(streams.workspace({ params }))).rejects.toMatchObject({ code: 'timeout' });
  await expect(collect(streams.team())).rejects.toMatchObject({ code: 'timeout' });
});

test('a page is refused, a wrong event is left out, and plain text stays text', async () => {
  const { baseUrl } = await scriptedServer(
    { body: '<html>' },
    { headers: eventStream, body: `${sse(7)}data: {\n\n${sse('next')}` },
    { headers: eventStream, body: 'event: endpoint\ndata: 12\n\n' },
  );
  const client = createClient({ baseUrl });
  await expect(collect(client.streams.workspace({ params }))).rejects.toThrow('event stream');
  const told: string[] = [];
  const onInvalidEvent = ({ message }: Error) => told.push(message);
  const events = client.streams.workspace({ params, reconnect: false, onInvalidEvent });
  expect(await collect(events)).toMatchObject([{ data: { name: 'next' } }]);
  expect(told).toEqual([expect.stringContaining('data.name'), expect.any(String)]);
  expect(await collect(client.mcp.stream({ params, reconnect: false }))).toEqual(['12']);
});

test('break and abort end the loop and close the connection', async () => {
  const { baseUrl, connections } = await serveSockets(
    (socket) => socket.send(frame('a')),
    (_, response) => response.writeHead(200, eventStream).write(sse('a')),
  );
  const { streams } = createClient({ baseUrl });
  for (const open of [streams.workspace, streams.team]) {
    expect(await collect(open({ params }), 1)).toHaveLength(1);
    const controller = new AbortController();
    const events = open({ params, signal: controller.signal })[Symbol.asyncIterator]();
    await events.next();
    const waiting = events.next();
    setImmediate(() => controller.abort());
    expect(await waiting).toMatchObject({ done: true });
    await expect.poll(() => connections.size).toBe(0);
  }
});

test('a WebSocket keeps every frame of a burst, and reconnects with the current token', async () => {
  const tokens = ['first', 'second'];
  const names = Array.from({ length: 1000 }, (_, index) => String(index));
  const { baseUrl } = await serveSockets((socket, { headers }) => {
    for (const name of [...names, headers.authorization]) socket.send(frame(name));
    socket.close(1011);
  });
  let gaps = 0;
  const team = createClient({ baseUrl, token: () => tokens.shift() }).streams.team({
    onGap: () => gaps++,
  });
  const events = await collect(team, 2002);
  expect(events.map(({ payload }) => payload.name)).toEqual([
    ...names,
    'Bearer first',
    ...names,
    'Bearer second',
  ]);
  expect(gaps).toBe(1);
});

test('a terminal sends what was typed early, and ends with its shell', async () => {
  const { baseUrl } = await serveSockets((socket) =>
    socket.on('message', (data) => (String(data) === 'exit' ? socket.close() : socket.send(data))),
  );
  const terminal = createClient({ baseUrl }).terminal.open({ params });
  terminal.send('ls');
  const output = [];
  for await (const bytes of terminal) {
    output.push(bytes);
    terminal.send('exit');
  }
  expect(output).toEqual([new TextEncoder().encode('ls')]);
  expect(() => terminal.send('more')).toThrow('is closed');
});

test('a character that is split between two packets stays whole', async () => {
  const bytes = Buffer.from(sse('a') + sse('é'));
  const cut = bytes.indexOf('é') + 1;
  let finish;
  const { baseUrl } = await serve((_, response) => {
    response.writeHead(200, eventStream).write(bytes.subarray(0, cut));
    finish = () => response.end(bytes.subarray(cut));
  });
  const events = createClient({ baseUrl }).streams.workspace({ params, reconnect: false });
  await events[Symbol.asyncIterator]().next();
  finish();
  expect(await collect(events)).toMatchObject([{ data: { name: 'é' } }]);
});

test("reads an attachment as Molecule's server of May spells it, on either kind of stream", async () => {
  const attachments = [{ URI: 'platform-pending:a/b', Name: 'a.md', MimeType: 'text/x', Size: 3 }];
  const data = { message: 'see', name: 'agent', workspace_id: id, attachments };
  const event = { event: 'AGENT_MESSAGE', workspace_id: id, timestamp: '2026-05-06T00:00:00Z' };
  const { baseUrl } = await serveSockets(
    (socket) => ['[]', JSON.stringify({ ...event, payload: data })].map((it) => socket.send(it)),
    (_, response) =>
      response
        .writeHead(200, eventStream)
        .write(`data: ${JSON.stringify({ type: event.event, timestamp: 1, data })}\n\n`),
  );
  const { streams } = createClient({ baseUrl });
  const usual = [{ uri: 'platform-pending:a/b', name: 'a.md', mimeType: 'text/x', size: 3 }];
  expect((await collect(streams.workspace({ params }), 1))[0].data.attachments).toEqual(usual);
  expect((await collect(streams.team(), 1))[0].payload.attachments).toEqual(usual);
});
