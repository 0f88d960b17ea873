import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { createMemoryClient } from '@ligand/client';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import type { MemoryStore } from '../memory-store.js';
import { fact, FUTURE, namespaceWith, PAST, storeForFile } from '../test-support/fixtures.js';
import { serveMemoryStore } from './serve.js';

const store = await storeForFile();
const faults: unknown[] = [];
const options = { port: 0, onError: (error: unknown) => faults.push(error) };
const server = await serveMemoryStore(store, options);
afterAll(() => server.close());
const clientOf = (baseUrl: string) => createMemoryClient({ baseUrl, timeoutMs: 30_000 });
const plugin = clientOf(server.url);

async function send(line: string, body?: unknown, url = server.url): Promise<[number, unknown]> {
  const [method, path = ''] = line.split(' ');
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(url + path, { method, body: text });
  return [response.status, await response.json()];
}

async function serveWith(changes: Partial<MemoryStore>): Promise<string> {
  const other = await serveMemoryStore({ ...store, close: undefined, ...changes }, options);
  onTestFinished(() => other.close());
  return other.url;
}

describe('the v1 routes', () => {
  it('list all five capabilities, on loopback', async () => {
    expect(server.url).toContain('//127.0.0.1:');
    const capabilities = ['embedding', 'fts', 'ttl', 'pin', 'propagation'];
    expect(await plugin.probe()).toEqual({ status: 'ok', version: '1.0.0', capabilities });
  });

  it('store a memory as it came, and forget it only for its own namespace', async () => {
    const name = await namespaceWith(store);
    const propagation = { zebra: [null, { b: 1, a: 2 }], ant: null };
    const written = {
      content: ' as it came\n',
      kind: 'fact',
      source: 'user',
      propagation,
    } as const;
    const embedding = Array.from({ length: 70_000 }, (_, index) => Math.sin(index));
    const { id } = await plugin.commitMemory({ params: { name }, body: { ...written, embedding } });
    const body = { namespaces: [name], limit: 0 };
    const { memories } = await plugin.searchMemories({ body });
    const created_at: unknown = expect.any(String);
    expect(memories).toEqual([{ ...written, id, namespace: name, created_at }]);
    expect(JSON.stringify(memories[0]?.propagation)).toBe(JSON.stringify(propagation));

    const forgetAs = (requested_by_namespace: string) =>
      plugin.forgetMemory({ params: { id }, body: { requested_by_namespace } });
    await expect(forgetAs('team:other')).rejects.toMatchObject({ status: 404 });
    await forgetAs(name);
    expect(await send('POST /v1/search', body)).toEqual([200, { memories: [] }]);
  });

  it('let a patch clear the expiry or the metadata, and leave the other', async () => {
    const params = { name: 'team:a.b:c' };
    const body = {
      kind: 'team',
      expires_at: '2999-01-01T23:00:00+23:00',
      metadata: { a: 1 },
    } as const;
    const made = await plugin.upsertNamespace({ params, body });
    const emptied = await plugin.patchNamespace({ params, body: { metadata: {} } });
    expect(emptied).toEqual({ ...made, expires_at: FUTURE, metadata: {} });
    const lasting = await plugin.patchNamespace({ params, body: { expires_at: null } });
    expect(lasting).toEqual({ ...emptied, expires_at: undefined });
  });

  it('answer 404 for a namespace that is not there', async () => {
    const name = await namespaceWith(store, 'goes with it');
    await plugin.deleteNamespace({ params: { name } });
    const missing = [404, { code: 'not_found', message: 'namespace not found' }];
    expect(await send(`POST /v1/namespaces/${name}/memories`, fact('x'))).toEqual(missing);
    expect(await send(`PATCH /v1/namespaces/${name}`, { metadata: {} })).toEqual(missing);
    expect(await send(`DELETE /v1/namespaces/${name}`)).toEqual(missing);
    expect(await send('GET /v2/health')).toMatchObject([404, { code: 'not_found' }]);
  });

  const COMMIT = 'POST /v1/namespaces/team:a/memories';
  it.each([
    ['params.name', 'PUT /v1/namespaces/TEAM:a', { kind: 'team' }],
    ['must set', 'PATCH /v1/namespaces/team:a', {}],
    ['not valid JSON', COMMIT, '{'],
    ['UUID', COMMIT, fact({ content: 'x', id: '7' })],
    ['blank', COMMIT, fact(' ')],
    ['years 1 to 9999', COMMIT, fact({ content: 'x', expires_at: '0000-01-01T00:00:00Z' })],
    ['larger than', COMMIT, fact('x'.repeat(8 * 1024 * 1024))],
    ['at least one', 'POST /v1/search', { namespaces: [] }],
    ['UUID', 'DELETE /v1/memories/7', { requested_by_namespace: 'team:a' }],
  ])('answer 400 and say "%s"', async (cause, line, body) => {
    const message: unknown = expect.stringContaining(cause);
    expect(await send(line, body)).toEqual([400, { code: 'bad_request', message }]);
  });

  it.each([
    [{ origin: 'http://localhost:3000' }, 403],
    [{ host: 'localhost.example:9100' }, 403],
    [{ host: 'LOCALHOST:9100' }, 200],
    [{ host: '[::1]:9100' }, 200],
  ])('answer %j with %i', async (headers, status) => {
    const asked = get(`${server.url}/v1/health`, { headers });
    const [response] = (await once(asked, 'response')) as [IncomingMessage];
    expect(response.resume().statusCode).toBe(status);
  });
});

describe('the paging extension', () => {
  it('imports with the first time of writing, and reads every page', async () => {
    expect(await plugin.canPage()).toBe(true);
    const params = { name: await namespaceWith(store, { content: 'gone', expires_at: PAST }) };
    const ids = Array.from({ length: 3 }, () => randomUUID());
    for (const id of [...ids, ...ids]) {
      await plugin.importMemory({ params, body: { ...fact('old'), id, created_at: PAST } });
    }
    const first = await plugin.scanMemories({ params, query: { limit: 2 } });
    const rest = await plugin.scanMemories({ params, query: { after: first.memories[1]?.id } });
    expect(first.memories).toHaveLength(2);
    expect([...first.memories, ...rest.memories]).toMatchObject(
      ids.sort().map((id) => ({ id, created_at: PAST })),
    );
  });

  it('is absent for a store without scan', async () => {
    expect(await clientOf(await serveWith({ scan: undefined })).canPage()).toBe(false);
  });
});

describe('a store that fails', () => {
  const search = { namespaces: ['team:a'] };

  it('is a 500 whose cause only the log hears', async () => {
    const fault = new Error('relation "secret_table" does not exist');
    const url = await serveWith({ search: () => Promise.reject(fault) });
    expect(await send('POST /v1/search', search, url)).toEqual([
      500,
      { code: 'internal', message: 'The server failed to handle the request.' },
    ]);
    expect(faults).toContain(fault);
  });

  it('is a 503 with an error body once its database is gone', async () => {
    await store.close();
    const down = [
      503,
      { code: 'unavailable', message: expect.stringContaining('not reachable') as unknown },
    ];
    expect(await send('GET /v1/health')).toEqual(down);
    expect(await send('POST /v1/search', search)).toEqual(down);
  });
});
