import { listRoutes, platformContract, type Download, type Route } from '@ligand/contracts';
import { setupServer } from 'msw/node';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { createClient } from '../create-client.js';
import { createHandler, createHandlers, sampleBody } from './index.js';
import { sampleValue } from './sample-value.js';

const at = { baseUrl: 'http://127.0.0.1:8080/mocked' };
const client = createClient({ ...at, token: 'secret', retries: 0 });
const params = { id: 'aaaaaaaa-0000-4000-8000-000000000000' };
const { workspaces, files, chatFiles, streams, terminal } = platformContract;

const server = setupServer(...createHandlers(at));
beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
afterEach(() => server.resetHandlers());
afterAll(() => server.close());

async function first(events: AsyncIterable<unknown>, count: number): Promise<unknown[]> {
  const seen = [];
  for await (const event of events) if (seen.push(event) === count) break;
  return seen;
}

function sampleRequest({ pathParams, query, body }: Route) {
  const sample = (schema: Route['body']) =>
    typeof schema === 'object' ? sampleValue(schema, 'least') : undefined;
  return { params: sample(pathParams), query: sample(query), body: sample(body) };
}

describe('the defaults', () => {
  const routes = listRoutes(platformContract);
  it.each(routes)('answer $group $name', async ({ group, name, route }) => {
    const answer = await Object(client)[group][name](sampleRequest(route));
    const expected = sampleBody(route) as unknown;
    const { transport } = route.metadata;
    if (transport === 'binary')
      expect(await (await (answer as Download).blob()).text()).toBe(
        await (expected as Blob).text(),
      );
    else if (transport === 'sse' || transport === 'ws')
      expect(await first(answer, 1)).toEqual([expected]);
    else expect(answer).toEqual(expected);
  });

  it('use known values, and share nothing between calls', () => {
    sampleBody(workspaces.get).name = 'changed';
    expect(sampleBody(workspaces.get)).toMatchObject({ name: 'name', status: 'provisioning' });
  });
});

describe('an override', () => {
  it('is a body, a status with its body, or a function of the checked request', async () => {
    server.use(
      ...createHandlers(at, {
        discovery: { peers: [] },
        workspaces: {
          list: { status: 429, body: { error: 'slow down' }, headers: { 'Retry-After': '7' } },
          get: ({ params: { id }, headers }) => ({
            ...sampleBody(workspaces.get),
            id,
            name: headers.get('authorization')!,
          }),
        },
      }),
    );
    expect(await client.discovery.peers({ params })).toEqual([]);
    await expect(client.workspaces.list()).rejects.toMatchObject({
      status: 429,
      retryAfterMs: 7000,
    });
    expect(await client.workspaces.get({ params })).toMatchObject({
      ...params,
      name: 'Bearer secret',
    });
  });

  it('gets a wildcard path decoded', async () => {
    server.use(
      createHandler(at, files.read, ({ params: { path } }) => ({ path, content: '', size: 0 })),
    );
    const path = 'notes/50% off?/é.md';
    expect(await client.files.read({ params: { ...params, path } })).toMatchObject({ path });
  });

  it('gets uploaded files, and gives bytes', async () => {
    const file = new File([new Uint8Array([0, 255, 10])], 'é.bin', { type: 'image/png' });
    let kept = new Blob();
    server.use(
      createHandler(at, chatFiles.upload, ({ body }) => {
        kept = body.files[0] as File;
        return { files: [] };
      }),
      createHandler(at, chatFiles.readPending, () => kept),
    );
    await client.chatFiles.upload({ params, body: { files: [file] } });
    const download = await client.chatFiles.readPending({
      params: { ...params, file_id: params.id },
    });
    expect(download).toMatchObject({ type: 'image/png', fileName: 'é.bin', size: 3 });
    expect([...(await download.bytes())]).toEqual([0, 255, 10]);
  });

  it('streams events as they are made', async () => {
    const event = (timestamp: number) => ({ ...sampleBody(streams.workspace), timestamp });
    server.use(
      createHandler(at, streams.workspace, async function* () {
        for (const time of [1, 2, 3]) yield event(time);
      }),
    );
    expect(await first(client.streams.workspace({ params }), 2)).toEqual([event(1), event(2)]);
  });

  it('sends frames of any length on a WebSocket', async () => {
    const frames = ['', 'é'.repeat(100), 'x'.repeat(70_000), Uint8Array.of(0, 255)];
    server.use(createHandler(at, terminal.open, frames));
    const shell = client.terminal.open({ params });
    shell.send('ls');
    expect(await first(shell, 4)).toEqual(frames);
  });

  it('refuses a WebSocket', async () => {
    server.use(createHandler(at, streams.team, { status: 403, body: { error: 'no' } }));
    await expect(first(client.streams.team(), 1)).rejects.toMatchObject({ status: 403 });
  });

  it('is refused for a route that does not exist', () => {
    expect(() => createHandlers(at, { workspaces: { fetch: {} } } as never)).toThrow(
      'workspaces.fetch',
    );
  });
});

describe('an invalid request', () => {
  it.each([
    ['POST', '/workspaces', '{"name": 5}', 'body.name'],
    ['POST', '/workspaces', '{name', 'not valid JSON'],
    ['GET', '/workspaces/nope', undefined, 'params.id: must be a UUID'],
    ['GET', `/workspaces/${params.id}/activity?limit=many`, undefined, 'query.limit'],
    ['POST', `/workspaces/${params.id}/chat/uploads`, '{}', 'not a multipart form'],
  ])('%s %s gets a 400 that names the cause', async (method, path, body, cause) => {
    const response = await fetch(at.baseUrl + path, { method, body });
    expect(response.status).toBe(400);
    expect(await response.json()).toMatchObject({
      code: 'invalid_request',
      error: expect.stringContaining(cause),
    });
  });
});
