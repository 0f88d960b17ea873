import { platformContract } from '@ligand/contracts';
import { expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const { discovery, registry, workspaces, lifecycle, tokens } = platformContract;
const lead = await hub.join('lead');
const worker = await hub.join('worker', { parent_id: lead.id });
const sibling = await hub.join('sibling', { parent_id: lead.id });
const intern = await hub.join('intern', { parent_id: worker.id });
const otherRoot = await hub.join('other root');

test('a workspace token is no admin, and opens no other workspace', async () => {
  const { token } = lead;
  expect((await hub.send(workspaces.list, { token })).status).toBe(401);
  expect((await hub.send(tokens.create, { token, params: worker.params })).status).toBe(401);
  expect(
    (await hub.send(registry.heartbeat, { token, body: { workspace_id: worker.id } })).status,
  ).toBe(401);
});

test('an admin cannot speak for an agent', async () => {
  const token = hub.adminToken;
  expect(
    (await hub.send(registry.heartbeat, { token, body: { workspace_id: worker.id } })).status,
  ).toBe(401);
  expect((await hub.send(lifecycle.state, { token, params: worker.params })).status).toBe(401);
});

test('an origin is no credential', async () => {
  expect((await hub.send(workspaces.list, { headers: { origin: hub.url } })).status).toBe(401);
});

test.each([
  ['itself', worker, worker, true],
  ['its parent', worker, lead, true],
  ['its child', worker, intern, true],
  ['its sibling', worker, sibling, true],
  ['another root, as a root', lead, otherRoot, true],
  ['its grandchild', lead, intern, false],
  ['its uncle', intern, sibling, false],
  ['another root, as a child', worker, otherRoot, false],
])('whether a workspace reaches %s', async (_, from, to, allowed) => {
  const { status } = await hub.send(discovery.discover, { token: from.token, params: to.params });
  expect(status).toBe(allowed ? 200 : 403);
  expect(
    await hub.admin.discovery.checkAccess({ body: { caller_id: to.id, target_id: from.id } }),
  ).toEqual({ allowed });
});

test.each([
  [sibling.id, 401],
  ['system:cron', 403],
  [worker.id.toUpperCase(), 200],
])('a claimed caller id is checked against the token (%#)', async (claim, status) => {
  const headers = { 'x-workspace-id': claim };
  expect(
    await hub.send(discovery.discover, { token: worker.token, params: lead.params, headers }),
  ).toMatchObject({ status });
});

test('peers are the siblings, the children and the parent, and can be searched', async () => {
  const names = async (query) =>
    (await worker.api.discovery.peers({ params: worker.params, query })).map(({ name }) => name);
  expect(await names({})).toEqual(['sibling', 'intern', 'lead']);
  expect(await names({ q: 'IN' })).toEqual(['sibling', 'intern']);
});
