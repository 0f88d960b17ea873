import { randomUUID } from 'node:crypto';
import { platformContract } from '@ligand/contracts';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const { approvals, budget, checkpoints } = platformContract;
const token = hub.adminToken;

const decide = (id: string, approvalId: string, decision: string, as = token) =>
  hub.send(approvals.decide, { token: as, params: { id, approvalId }, body: { decision } });

async function approvalEvents(workspaceId: string): Promise<string[]> {
  const events = await hub.admin.events.list();
  return events
    .filter((event) => event.workspace_id === workspaceId)
    .map(({ event_type }) => event_type)
    .filter((name) => name.startsWith('APPROVAL'));
}

test('a request is decided once, and never by an agent', async () => {
  const lead = await hub.join('lead');
  const asker = await hub.join('asker', { parent_id: lead.params.id });
  const { params } = asker;
  const { approval_id } = await asker.api.approvals.create({ params, body: { action: 'deploy' } });
  expect(await hub.admin.approvals.pending()).toMatchObject([
    { id: approval_id, workspace_name: 'asker', action: 'deploy', reason: '' },
  ]);
  for (const agent of [asker, lead])
    expect((await decide(params.id, approval_id, 'approved', agent.token)).status).toBe(401);
  expect((await decide(lead.params.id, approval_id, 'approved')).status).toBe(404);

  const race = await Promise.all(
    ['approve', 'reject', 'approved', 'denied'].map((word) => decide(params.id, approval_id, word)),
  );
  expect(race.map(({ status }) => status).sort()).toEqual([200, 404, 404, 404]);
  const [decided] = await asker.api.approvals.list({ params });
  expect(race.find(({ status }) => status === 200)?.body).toMatchObject({
    status: decided?.status,
  });
  expect(decided?.decided_by).toBe('human');
  expect(await hub.admin.approvals.pending()).toEqual([]);
  await expect
    .poll(() => approvalEvents(params.id))
    .toEqual([`APPROVAL_${decided?.status.toUpperCase()}`, 'APPROVAL_REQUESTED']);
  expect(await approvalEvents(lead.params.id)).toEqual(['APPROVAL_ESCALATED']);
});

test('a request waits for 72 hours, and is then denied', async () => {
  const { api, params } = await hub.join('patient');
  const ask = (action: string) => api.approvals.create({ params, body: { action } });
  const [{ approval_id: overdue }] = [await ask('73 hours'), await ask('71 hours')];
  await hub.whileStopped((db) =>
    sql`update approvals set created_at = now() - action::interval
        where workspace_id = ${params.id}`.execute(db),
  );
  expect((await decide(params.id, overdue, 'approved')).status).toBe(404);
  expect(await api.approvals.list({ params })).toMatchObject([
    { status: 'pending' },
    { status: 'denied', decided_by: 'auto-expired' },
  ]);
  await expect.poll(() => approvalEvents(params.id)).toContain('APPROVAL_DENIED');
  await hub.admin.workspaces.remove({ params });
  expect(await hub.admin.approvals.pending()).toEqual([]);
});

test('a budget is set in whole cents, and cleared', async () => {
  const { api, params } = await hub.join('spender');
  const limit = (budget_limit: number | null) =>
    hub.send(budget.update, { token, params, body: { budget_limit } });
  await api.registry.heartbeat({ body: { workspace_id: params.id, monthly_spend: 120 } });
  await limit(100.9);
  expect((await limit(1e300)).status).toBe(400);
  expect(await api.budget.get({ params })).toEqual({
    budget_limit: 100,
    monthly_spend: 120,
    budget_remaining: -20,
    token_limit: null,
    monthly_tokens: 0,
    unpriced_tokens: 0,
    exceeded: true,
  });
  expect((await limit(null)).body).toMatchObject({ budget_limit: null, budget_remaining: null });
});

test('a step saved again keeps its id and becomes the latest', async () => {
  const { api, params } = await hub.join('worker');
  const workflow = { params: { ...params, wfid: 'a/b' } };
  const save = (step_name: string, step_index: number, payload?: string) =>
    api.checkpoints.save({ params, body: { workflow_id: 'a/b', step_name, step_index, payload } });
  const first = await save('receive', 0, 'old');
  await save('call', 1);
  expect(await save('receive', 0, 'new')).toEqual(first);
  expect(await api.checkpoints.latest({ params })).toMatchObject({ ...first, payload: 'new' });
  expect(await api.checkpoints.list(workflow)).toMatchObject([
    { step_name: 'call', payload: null },
    { step_name: 'receive' },
  ]);
  expect(await api.checkpoints.remove(workflow)).toEqual({ deleted: 2, workflow_id: 'a/b' });
  for (const route of [checkpoints.latest, checkpoints.list, checkpoints.remove])
    expect((await hub.send(route, { token, ...workflow })).status).toBe(404);
  for (const workflow_id of ['latest', 'w'.repeat(1025)]) {
    const body = { workflow_id, step_name: 'step' };
    expect((await hub.send(checkpoints.save, { token, params, body })).status).toBe(400);
  }
});

test('a session search finds plain text in any case, in its own log and memories', async () => {
  const [{ api, params }, other] = [await hub.join('seeker'), await hub.join('other')];
  const remember = { content: 'Über 100% sure', scope: 'LOCAL' } as const;
  await api.memories.commit({ params, body: remember });
  await other.api.memories.commit({ params: other.params, body: remember });
  for (const body of [
    { summary: 'über 1000 (a_b)' },
    { summary: 'axb', request_body: { text: 'say "hi"\nC:\\dir' } },
  ])
    await api.activity.report({ params, body: { activity_type: 'agent_log', ...body } });
  const find = async (q: string, limit?: number) =>
    (await api.sessionSearch.search({ params, query: { q, limit } })).map((hit) => hit.content);

  expect(await find('ÜBER')).toEqual(['über 1000 (a_b)', remember.content]);
  expect(await find('100%')).toEqual([remember.content]);
  expect(await find('a_b')).toEqual(['über 1000 (a_b)']);
  expect(await find('"HI"\nc:\\')).toEqual(['axb']);
  expect(await find('local')).toEqual([remember.content]);
  expect(await find('', 2)).toEqual(['axb', 'über 1000 (a_b)']);
  for (const q of ['.*', '***=[', '\0', 'ßİ😀{1', 'a'.repeat(1000)])
    expect(await find(q)).toEqual([]);
});

test('an unknown workspace is a 404', async () => {
  const params = { id: randomUUID() };
  const body = {
    action: 'a',
    workflow_id: 'w',
    step_name: 's',
    budget_limit: 1,
    key: 'k',
    value: 'v',
  };
  for (const route of [
    approvals.create,
    checkpoints.save,
    budget.update,
    platformContract.secrets.set,
  ])
    expect((await hub.send(route, { token, params, body })).status).toBe(404);
});
