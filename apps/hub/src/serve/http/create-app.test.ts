import { once } from 'node:events';
import { get } from 'node:http';
import { platformContract } from '@ligand/contracts';
import { expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub({ corsOrigins: ['https://app.example'] });
const { health, memories, registry, workspaces } = platformContract;
const alice = await hub.join('alice');
const asAlice = { token: alice.token, params: alice.params };
const commit = (body) => hub.send(memories.commit, { ...asAlice, body });

test('a refusal has a code, a sentence, a next step and whether to retry', async () => {
  expect(
    await hub.send(workspaces.get, { token: hub.adminToken, params: { id: 'abc' } }),
  ).toMatchObject({
    status: 400,
    body: {
      code: 'invalid_request',
      error: 'The request is not valid: params.id: must be a UUID.',
      hint: expect.any(String),
      retryable: false,
    },
  });
});

test('NUL and half a surrogate pair become U+FFFD, in values, keys and queries', async () => {
  await commit({ content: 'a\0b \ud800 😀', scope: 'LOCAL', namespace: 'n\0' });
  expect(
    await alice.api.memories.search({ params: alice.params, query: { namespace: 'n\0' } }),
  ).toMatchObject([{ content: 'a\uFFFDb \uFFFD 😀' }]);
  await alice.api.registry.updateCard({
    body: { workspace_id: alice.id, agent_card: { 'k\0': ['\udc00'] } },
  });
  expect((await alice.api.workspaces.get({ params: alice.params })).agent_card).toEqual({
    'k\uFFFD': ['\uFFFD'],
  });
});

test.each([
  ['broken JSON', '{"content": "secret', 400, 'not valid JSON'],
  ['a list', '[]', 400, 'expected object'],
  ['a legacy code page', Buffer.from('{"content":"é"}', 'latin1'), 400, 'not UTF-8'],
  ['deep nesting', '['.repeat(100_000) + ']'.repeat(100_000), 400, 'nested more than 128'],
  [
    'too much',
    JSON.stringify({ content: 'x'.repeat(1024 * 1024) }),
    413,
    'larger than 1048576 bytes',
  ],
])('a body of %s is refused with its cause', async (_, body, status, cause) => {
  expect(await commit(body)).toMatchObject({
    status,
    body: { error: expect.stringContaining(cause) },
  });
});

test('a body without a length is cut off at the limit too', async () => {
  const body = new Blob([new Uint8Array(1024 * 1024 + 1)]).stream();
  expect(
    (await fetch(hub.url + registry.register.path, { method: 'POST', body, duplex: 'half' }))
      .status,
  ).toBe(413);
});

test.each(['utf8', 'utf16le'])('a body with a byte-order mark is read (%s)', async (encoding) => {
  expect(
    (await commit(Buffer.from('\uFEFF{"content":"é","scope":"LOCAL"}', encoding))).status,
  ).toBe(201);
});

test('only listed origins and the hub itself may call from a page', async () => {
  const from = (origin) => hub.send(health.check, { headers: { origin } });
  expect((await from('https://app.example')).headers.get('access-control-allow-origin')).toBe(
    'https://app.example',
  );
  expect((await from(hub.url)).status).toBe(200);
  expect((await from('https://other.example')).status).toBe(403);
  const preflight = await fetch(hub.url + workspaces.list.path, {
    method: 'OPTIONS',
    headers: { origin: 'https://app.example' },
  });
  expect([preflight.status, preflight.headers.get('access-control-allow-headers')]).toEqual([
    204,
    expect.stringContaining('Authorization'),
  ]);
});

test.each(['/health', '/', '/nothing'])('%s is not served under a strange name', async (path) => {
  const headers = { host: 'evil.example', origin: 'http://evil.example' };
  const [answer] = await once(get(hub.url + path, { headers, agent: false }), 'response');
  expect(answer.resume().statusCode).toBe(403);
});

test('the rate limit counts each token apart, and made-up tokens together', async () => {
  const bob = await hub.join('bob');
  await hub.restart({ rateLimit: 2 });
  const statusesFor = async (...tokens) => {
    const statuses = [];
    for (const token of tokens) statuses.push((await hub.send(health.check, { token })).status);
    return statuses;
  };
  expect(await statusesFor(alice.token, alice.token, alice.token, bob.token)).toEqual([
    200, 200, 429, 200,
  ]);
  expect(await statusesFor('x', 'y', 'z')).toEqual([200, 200, 429]);
  const { headers, body } = await hub.send(health.check, asAlice);
  expect(body).toMatchObject({ retryable: true, retry_after: Number(headers.get('retry-after')) });
  expect(headers.get('x-ratelimit-remaining')).toBe('0');
});
