import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { checkMemoryPlugin } from './check-memory-plugin.js';

const health = JSON.stringify({ status: 'ok', version: '1', capabilities: [] });

async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

it('catches plain-text errors and a null list, and touches only its own namespaces', async () => {
  const names = new Set<string>();
  const url = await serve(({ method, url = '' }, response) => {
    const [, , resource, name = ''] = url.split('/');
    if (resource === 'namespaces') names.add(decodeURIComponent(name));
    if (resource === 'health') response.end(health);
    else if (resource === 'search') response.end('{"memories":null}');
    else if (method === 'PUT')
      response.end(JSON.stringify({ name, kind: 'custom', created_at: new Date() }));
    else response.writeHead(400).end('no');
  });

  const { results } = await checkMemoryPlugin(url);

  expect(Object.fromEntries(results.map(({ id, reason }) => [id, reason]))).toMatchObject({
    health: undefined,
    'search-no-match': 'memories: expected [], got null.',
    'refuses-bad-names': expect.stringContaining('400 without a bad_request Error'),
    'refuses-bad-bodies': expect.stringContaining('upsertNamespace answered 200'),
    schemas: expect.stringContaining('searchMemories 200: body.memories'),
  });
  expect([...names].filter((name) => !/ligand-check-|^[a-p]{32}:$/.test(name))).toEqual([]);
});

it('gives up on a plugin that stops answering, and says what may be left', async () => {
  let answers = 2;
  const url = await serve((request, response) =>
    answers-- > 0 ? response.end(health) : request.socket.destroy(),
  );

  const { ok, results, leftBehind } = await checkMemoryPlugin(url);

  expect(ok).toBe(false);
  expect(results.slice(0, 3).map(({ outcome }) => outcome)).toEqual([
    'passed',
    'failed',
    'skipped',
  ]);
  expect(leftBehind).toHaveLength(1);
});

it('rejects when the URL is bad or nothing answers', async () => {
  await expect(checkMemoryPlugin('not a url')).rejects.toThrow('The memory plugin URL must be');
  const url = await serve((request) => request.socket.destroy());
  await expect(checkMemoryPlugin(url)).rejects.toMatchObject({ code: 'unreachable' });
});
