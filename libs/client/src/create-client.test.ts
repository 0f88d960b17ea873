import { inspect } from 'node:util';
import { platformContract } from '@ligand/contracts';
import { expect, test } from 'vitest';
import { ApiError, createClient, isApiError, NetworkError } from './index.js';
import { id, scriptedServer } from './test-support/scripted-server.js';

const ok = { body: { status: 'ok' } };
const failureOf = (call) =>
  call.then(
    () => expect.unreachable(),
    (error) => error,
  );

test('every request carries the credentials, and a token function is asked each time', async () => {
  const { baseUrl, received } = await scriptedServer(ok);
  const tokens = ['first', ' second\r\n'];
  const client = createClient({
    baseUrl: ` ${baseUrl}/api// `,
    token: () => tokens.shift(),
    workspaceId: id,
    orgId: 'org',
  });
  await client.health.check();
  await client.health.check();
  expect(received[0]).toMatchObject({
    url: '/api/health',
    headers: {
      authorization: 'Bearer first',
      'x-workspace-id': id,
      'x-molecule-org-id': 'org',
      origin: baseUrl,
    },
  });
  expect(received[1].headers.authorization).toBe('Bearer second');
});

test('an invalid request is never sent', async () => {
  const { baseUrl, received } = await scriptedServer(ok);
  const error = await failureOf(
    createClient({ baseUrl }).memories.commit({
      params: { id },
      body: { content: 'x', scope: 'team' },
    }),
  );
  expect(error).toMatchObject({
    code: 'invalid_request',
    message: expect.stringContaining('body.scope'),
  });
  expect(received).toEqual([]);
});

test('an answer keeps unknown fields and values, and a wrong type is refused', async () => {
  const newer = { status: 'splendid', features: ['telepathy'], uptime: 3 };
  const { baseUrl } = await scriptedServer({ body: newer }, { body: { status: 7 } });
  const client = createClient({ baseUrl });
  expect(await client.health.check()).toEqual(newer);
  await expect(client.health.check()).rejects.toMatchObject({
    code: 'invalid_response',
    message: expect.stringContaining('body.status'),
  });
});

test('a refusal has its status, a code, a next step and a typed body', async () => {
  const body = {
    status: 'confirmation_required',
    message: 'Has children',
    children: [],
    children_count: 0,
  };
  const { baseUrl } = await scriptedServer({ status: 409, body }, { status: 409, body: '<html>' });
  const remove = () => failureOf(createClient({ baseUrl }).workspaces.remove({ params: { id } }));
  const error = await remove();
  expect(error).toBeInstanceOf(ApiError);
  expect(error).toMatchObject({
    status: 409,
    code: 'conflict',
    retryable: false,
    body,
    message: `DELETE ${baseUrl}/workspaces/${id} answered 409: Has children.`,
  });
  expect(isApiError(error, platformContract.workspaces.remove, 409)).toBe(true);
  expect(isApiError(error, platformContract.workspaces.get, 409)).toBe(false);
  expect(isApiError(await remove(), platformContract.workspaces.remove, 409)).toBe(false);
});

test('a redirect is not followed', async () => {
  const { baseUrl, received } = await scriptedServer({
    status: 302,
    headers: { location: '/elsewhere' },
  });
  await expect(createClient({ baseUrl }).health.check()).rejects.toMatchObject({
    code: 'redirected',
  });
  expect(received).toHaveLength(1);
});

test('a silent server is a time-out, and an abort gives its own reason', async () => {
  const { baseUrl, received } = await scriptedServer('hang');
  const client = createClient({ baseUrl, retries: 0 });
  const controller = new AbortController();
  const aborted = failureOf(
    client.health.check({ signal: controller.signal, timeoutMs: Infinity }),
  );
  await expect.poll(() => received).toHaveLength(1);
  controller.abort('enough');
  expect(await aborted).toBe('enough');
  const error = await failureOf(client.health.check({ timeoutMs: 20 }));
  expect(error).toBeInstanceOf(NetworkError);
  expect(error.code).toBe('timeout');
});

test('no error shows a token or a password', async () => {
  const { baseUrl } = await scriptedServer({ status: 401, body: { error: 'no' } }, 'reset');
  for (const token of ['hunter2', 'hunter2', 'hunter2\nx']) {
    const error = await failureOf(createClient({ baseUrl, token, retries: 0 }).health.check());
    expect(inspect(error, { depth: 10 })).not.toContain('hunter2');
  }
  expect(() => createClient({ baseUrl: 'http://me:hunter2@127.0.0.1' })).toThrow(
    /^(?!.*hunter2)The platform URL/,
  );
});

test('port 0 is refused, not taken for port 80', () => {
  expect(() => createClient({ baseUrl: 'http://127.0.0.1:0' })).toThrow('a real port');
});
