import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const { workspaces } = hub.admin;

test('each kind of workspace gets its own answer', async () => {
  const plain = await workspaces.create({ body: { name: 'plain' } });
  expect(plain).toEqual({
    id: plain.id,
    status: 'provisioning',
    awareness_namespace: `workspace:${plain.id}`,
    workspace_access: 'none',
  });
  expect(
    await workspaces.create({
      body: { name: 'pushed', external: true, url: 'https://agent.example' },
    }),
  ).toEqual({ id: expect.any(String), external: true, status: 'online' });
  expect(await workspaces.create({ body: { name: 'polling', runtime: 'external' } })).toMatchObject(
    {
      status: 'awaiting_agent',
      connection: { platform_url: hub.url, auth_token: expect.stringMatching(/^[\w-]{43}$/) },
    },
  );
  expect((await workspaces.list()).map(({ name, delivery_mode }) => [name, delivery_mode])).toEqual(
    [
      ['plain', 'poll'],
      ['pushed', 'push'],
      ['polling', 'poll'],
    ],
  );
});

test('a creation that fails leaves nothing behind', async () => {
  const before = await workspaces.list();
  await expect(hub.join('orphan', { parent_id: randomUUID() })).rejects.toThrow(
    'parent_id names no workspace',
  );
  await expect(
    hub.join('seeded', { initial_memories: [{ content: 'x', scope: 'WORLD' }] }),
  ).rejects.toThrow('initial_memories.0.scope');
  expect(await workspaces.list()).toEqual(before);
});

test('an agent may describe itself, but not change its rank', async () => {
  const lead = await hub.join('lead');
  const { api, params } = await hub.join('worker', { parent_id: lead.id, tier: 2 });
  await api.workspaces.update({ params, body: { role: 'editor', tier: 2, x: 5 } });
  await api.workspaces.update({ params, body: {} });
  for (const body of [{ tier: 1 }, { parent_id: null }]) {
    await expect(api.workspaces.update({ params, body })).rejects.toMatchObject({ status: 403 });
  }
  expect(await api.workspaces.get({ params })).toMatchObject({
    role: 'editor',
    tier: 2,
    x: 5,
    parent_id: lead.id,
  });
});

test('two moves at once cannot make a cycle', async () => {
  const [a, b] = [await hub.join('a'), await hub.join('b')];
  const move = (child, parent) =>
    workspaces.update({ params: child.params, body: { parent_id: parent.id } });
  const outcomes = await Promise.allSettled([move(a, b), move(b, a), move(a, a)]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual([
    'fulfilled',
    'rejected',
    'rejected',
  ]);
});

test('removing a team needs confirming, ends its tokens, and can then be purged', async () => {
  const { id, params } = await hub.join('lead');
  const worker = await hub.join('worker', { parent_id: id });
  await expect(workspaces.remove({ params })).rejects.toMatchObject({
    status: 409,
    body: { children: [{ id: worker.id, name: 'worker' }], children_count: 1 },
  });

  expect(await workspaces.remove({ params, query: { confirm: true } })).toEqual({
    status: 'removed',
    cascade_deleted: 1,
  });
  await expect(worker.api.workspaces.get({ params: worker.params })).rejects.toMatchObject({
    status: 401,
  });
  await expect(workspaces.get({ params })).rejects.toMatchObject({ status: 410, body: { id } });
  expect(await workspaces.get({ params, query: { include_removed: true } })).toMatchObject({
    status: 'removed',
  });

  await workspaces.remove({ params, query: { purge: true } });
  await expect(workspaces.get({ params: worker.params })).rejects.toMatchObject({ status: 404 });
  await expect(workspaces.remove({ params })).rejects.toMatchObject({ status: 404 });
});
