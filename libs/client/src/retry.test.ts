import { platformContract } from '@ligand/contracts';
import { expect, test } from 'vitest';
import { refusal } from './errors.js';
import { createClient } from './index.js';
import { parseRetryAfter, pauseAfter } from './retry.js';
import { id, scriptedServer } from './test-support/scripted-server.js';

const busy = { status: 503, headers: { 'retry-after': '0' }, body: { error: 'busy' } };

test('a safe call rides out a reset and a busy server', async () => {
  const { baseUrl, received } = await scriptedServer('reset', busy, { body: { status: 'ok' } });
  expect(await createClient({ baseUrl }).health.check()).toEqual({ status: 'ok' });
  expect(received).toHaveLength(3);
});

test('the last failure is thrown once the retries are used', async () => {
  const { baseUrl, received } = await scriptedServer(busy);
  await expect(createClient({ baseUrl }).health.check()).rejects.toMatchObject({
    status: 503,
    retryable: true,
  });
  expect(received).toHaveLength(4);
});

test.each([
  ['without a key is sent once', {}, 1],
  ['with a key is repeated', { idempotency_key: 'k' }, 4],
])('a delegation %s', async (_, key, tries) => {
  const { baseUrl, received } = await scriptedServer(busy);
  const call = createClient({ baseUrl }).delegations.create({
    params: { id },
    body: { target_id: id, task: 't', ...key },
  });
  await expect(call).rejects.toMatchObject({ retryable: tries > 1 });
  expect(received).toHaveLength(tries);
});

test('a GET that makes a token is sent once', async () => {
  const { baseUrl, received } = await scriptedServer('reset');
  await expect(
    createClient({ baseUrl }).tokens.createForTest({ params: { id } }),
  ).rejects.toMatchObject({ code: 'unreachable' });
  expect(received).toHaveLength(1);
});

test('an abort ends the wait between tries', async () => {
  const { baseUrl, received } = await scriptedServer({ ...busy, headers: { 'retry-after': '30' } });
  const controller = new AbortController();
  const call = createClient({ baseUrl })
    .health.check({ signal: controller.signal })
    .catch((reason) => reason);
  await expect.poll(() => received).toHaveLength(1);
  controller.abort('enough');
  expect(await call).toBe('enough');
  expect(received).toHaveLength(1);
});

test('the wait is what the server asked for, and one over 30 s is left to the caller', () => {
  const call = { route: platformContract.health.check, label: 'GET', safeToRepeat: true };
  const asked = (retryAfterMs) =>
    pauseAfter(refusal(call, { status: 429, body: '', retryAfterMs }), 1);
  expect([asked(7000), asked(31_000)]).toEqual([7000, undefined]);
});

test.each([
  ['2', 2000],
  ['0.2', 1000],
  ['Thu, 01 Jan 1970 00:00:15 GMT', 5000],
  ['Thu, 01 Jan 1970 00:00:01 GMT', 0],
  ['-1', undefined],
  ['soon', undefined],
  [null, undefined],
])('Retry-After: %s is %s ms', (header, ms) => expect(parseRetryAfter(header, 10_000)).toBe(ms));
