import { execFile } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import { expect, onTestFinished, test } from 'vitest';
import { createClient } from '../index.js';
import { id, scriptedServer } from '../test-support/scripted-server.js';
import { serve } from '../test-support/serve.js';

const ok = { body: { status: 'ok' } };
const notify = (client) => client.activity.notify({ params: { id }, body: { message: 'hi' } });

test('calls share a connection, and one that the server closed fails no call', async () => {
  let requests = 0;
  const { baseUrl, connections } = await serve((_, response) => {
    requests++;
    response.end('{"status":"ok"}');
  });
  const client = createClient({ baseUrl, retries: 0 });
  for (const call of [notify, notify, () => client.health.check(), notify]) await call(client);
  expect(connections.size).toBe(1);
  for (const call of [notify, () => client.health.check()]) {
    for (const socket of connections) socket.destroy();
    await call(client);
  }
  expect(requests).toBe(6);
});

test('a write that the server may have taken is not sent again', async () => {
  const { baseUrl, received } = await scriptedServer(ok, 'reset', ok);
  const client = createClient({ baseUrl });
  await notify(client);
  await expect(notify(client)).rejects.toMatchObject({ code: 'unreachable', retryable: false });
  expect(received).toHaveLength(2);
});

test('files go as a multipart form', async () => {
  let form;
  const { baseUrl } = await serve(async (request, response) => {
    form = await new Response(await buffer(request), { headers: request.headers }).formData();
    response.end('{"files":[]}');
  });
  await createClient({ baseUrl }).chatFiles.upload({
    params: { id },
    body: { files: [new File(['text'], 'é.txt')] },
  });
  expect([form.get('files').name, await form.get('files').text()]).toEqual(['é.txt', 'text']);
});

test('msw intercepts it', async () => {
  const { baseUrl, received } = await scriptedServer(ok);
  const mocks = setupServer(http.all('*', () => HttpResponse.json({ status: 'mocked' })));
  mocks.listen();
  onTestFinished(() => mocks.close());
  const client = createClient({ baseUrl });
  for (const call of [() => client.health.check(), notify, notify])
    expect(await call(client)).toEqual({ status: 'mocked' });
  expect(received).toEqual([]);
});

test('a time-out keeps Node running, and a background call does not', async () => {
  const { baseUrl } = await scriptedServer('hang');
  const script = `
    import { createClient } from '@ligand/client';
    const options = { baseUrl: '${baseUrl}', retries: 0 };
    createClient({ ...options, background: true }).health.check({ timeoutMs: Infinity });
    const stuck = createClient({ ...options, fetch: () => new Promise(() => {}) });
    console.log(await stuck.health.check({ timeoutMs: 200 }).catch((error) => error.code));`;
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--input-type=module',
    '-e',
    script,
  ]);
  expect(stdout).toBe('timeout\n');
});
