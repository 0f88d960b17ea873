import { expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();

test('a token is listed by its prefix, stored as a hash, and dead once revoked', async () => {
  const { id, params, api, token } = await hub.join('agent');
  const second = await api.tokens.create({ params });
  const { tokens } = await api.tokens.list({ params });
  expect(tokens).toMatchObject([
    { prefix: second.auth_token.slice(0, 8), last_used_at: null },
    { prefix: token.slice(0, 8), last_used_at: expect.any(String) },
  ]);

  const stored = JSON.stringify(
    await hub.whileStopped((db) => db.selectFrom('tokens').selectAll().execute()),
  );
  expect(stored).toContain(id);
  expect(stored).not.toContain(token);

  await hub.admin.tokens.revoke({ params: { id, tokenId: tokens[1].id } });
  await expect(api.tokens.list({ params })).rejects.toMatchObject({ status: 401 });
});

test("one workspace cannot revoke another's token", async () => {
  const [mine, theirs] = [await hub.join('mine'), await hub.join('theirs')];
  const [{ id: tokenId }] = (await theirs.api.tokens.list({ params: theirs.params })).tokens;
  await expect(mine.api.tokens.revoke({ params: { id: mine.id, tokenId } })).rejects.toMatchObject({
    status: 404,
  });
});

test('a workspace has 50 tokens at most, even when they are asked for at once', async () => {
  const { params, api } = await hub.join('greedy');
  const outcomes = await Promise.allSettled(
    Array.from({ length: 52 }, () => api.tokens.create({ params })),
  );
  expect(outcomes.flatMap(({ reason }) => reason?.code ?? [])).toEqual(
    Array(3).fill('too_many_tokens'),
  );
  expect(await api.tokens.list({ params, query: { offset: 45 } })).toMatchObject({ count: 5 });
});

test('test tokens are off unless they are turned on', async () => {
  const { id, params } = await hub.join('agent');
  await expect(hub.admin.tokens.createForTest({ params })).rejects.toMatchObject({ status: 404 });
  await hub.restart({ enableTestTokens: true });
  expect(await hub.admin.tokens.createForTest({ params })).toMatchObject({ workspace_id: id });
});
