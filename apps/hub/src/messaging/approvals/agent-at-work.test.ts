import { platformContract, readMessage, runTool, toolRegistry } from '@ligand/contracts';
import type { TestWorkspace } from '@ligand/testing';
import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { startNewMonth } from '../../team/budget/budget.js';
import { pruneUsage } from '../../team/budget/usage.js';
import { startPushAgent } from '../../test-support/push-agent.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub({ allowPrivateUrls: true });

async function inboxOf({ api, params }: TestWorkspace) {
  const rows = await api.activity.list({ params, query: { type: 'a2a_receive' } });
  return rows.reverse().map((row) => readMessage(row.request_body));
}

const greet = ({ params }: TestWorkspace) =>
  hub.send(platformContract.a2a.send, {
    token: hub.adminToken,
    params,
    body: { params: { message: { parts: [{ text: 'hello' }] } } },
  });

describe('usage', () => {
  const turn = { input_tokens: 1000, output_tokens: 50 };

  test('fractions of a cent add up, a repeat counts once, and the limit stops messages', async () => {
    const agent = await hub.join('priced', { budget_limit: 1 });
    const { api, params } = agent;
    const report = (report_id: string) =>
      api.budget.report({ params, body: { report_id, task_id: 'job', ...turn, cost_usd: 0.004 } });
    await Promise.all(['a', 'a', 'b', 'a'].map(report));
    expect(await api.budget.get({ params })).toMatchObject({ monthly_spend: 0, exceeded: false });
    expect((await greet(agent)).status).toBe(200);
    expect(await report('c')).toMatchObject({ monthly_spend: 1, exceeded: true });
    expect((await greet(agent)).status).toBe(402);

    const totals = { input_tokens: 3000, total_calls: 3, estimated_cost_usd: '0.012000' };
    for (const query of [{}, { period: 'month' as const }, { task_id: 'job' }])
      expect(await api.budget.usage({ params, query })).toMatchObject(totals);
    expect(await api.budget.usage({ params, query: { task_id: 'other' } })).toMatchObject({
      total_calls: 0,
      estimated_cost_usd: '0.000000',
    });
    expect(await hub.admin.budget.byTask({ query: { task_id: ['job', 'other'] } })).toMatchObject([
      { task_id: 'job', workspace_id: agent.id, ...totals },
    ]);
    const events = async () => (await hub.admin.events.list()).map((event) => event.event_type);
    await expect.poll(events).toContain('BUDGET_EXCEEDED');
  });

  test('with no price known, only a limit in tokens stops an agent', async () => {
    const agent = await hub.join('unpriced', { budget_limit: 500 });
    const { api, params } = agent;
    await api.budget.report({ params, body: { report_id: 'a', ...turn, cached_tokens: 9000 } });
    expect(await hub.admin.budget.update({ params, body: { token_limit: 1050 } })).toMatchObject({
      budget_limit: 500,
      monthly_spend: 0,
      unpriced_tokens: 1050,
      exceeded: true,
    });
    expect((await greet(agent)).status).toBe(402);
    await hub.admin.budget.update({ params, body: { token_limit: null } });
    expect((await greet(agent)).status).toBe(200);
    const empty = { token: hub.adminToken, params, body: {} };
    expect((await hub.send(platformContract.budget.update, empty)).status).toBe(400);
  });

  test("the tokens in a push agent's answer are counted", async () => {
    const result = {
      parts: [{ text: 'hi' }],
      usage: { input_tokens: 1e300, output_tokens: 'many' },
    };
    const agent = await startPushAgent(hub, (to) => to.end(JSON.stringify({ result })));
    await greet(agent);
    expect(await agent.api.budget.usage({ params: agent.params })).toMatchObject({
      input_tokens: 10_000_000,
      output_tokens: 0,
      unpriced_tokens: 10_000_000,
    });
  });

  test('the spend is lowered by an admin or a new month, and never by the agent', async () => {
    const { api, params, id } = await hub.join('thrifty');
    for (const monthly_spend of [120, 1])
      await api.registry.heartbeat({ body: { workspace_id: id, monthly_spend } });
    await api.budget.report({
      params,
      body: { report_id: 'a', task_id: 'job', ...turn, cost_usd: 0.1 },
    });
    await api.budget.report({ params, body: { report_id: 'old', task_id: 'job', ...turn } });
    expect(await api.budget.get({ params })).toMatchObject({ monthly_spend: 130 });
    expect(await hub.admin.budget.update({ params, body: { monthly_spend: 7 } })).toMatchObject({
      monthly_spend: 7,
    });
    const other = await hub.join('same month');
    await hub.admin.budget.update({ params: other.params, body: { monthly_spend: 5 } });
    await hub.whileStopped(async (db) => {
      await sql`update workspaces set spend_month = '2020-01' where id = ${id}`.execute(db);
      await startNewMonth(db);
      await sql`update usage_reports set created_at = now() - interval '91 days' where report_id = 'old'`.execute(
        db,
      );
      await pruneUsage(db, 7);
    });
    expect(await api.budget.usage({ params, query: { task_id: 'job' } })).toMatchObject({
      total_calls: 1,
    });
    expect(await api.budget.get({ params })).toMatchObject({ monthly_spend: 0, monthly_tokens: 0 });
    expect(await other.api.budget.get({ params: other.params })).toMatchObject({
      monthly_spend: 5,
    });
  });
});

test('a transcript keeps its order while a tool call goes on, and holds no secret', async () => {
  const { api, params, id } = await hub.join('coder');
  const read = (query = {}) => api.traces.transcript({ params, query });
  expect(await read()).toMatchObject({ supported: false, lines: [], cursor: 0, more: false });
  const key = `sk-ant-api03-${'a1B2'.repeat(20)}`;
  const call = { id: 'call', kind: 'tool_call' } as const;
  await api.traces.append({
    params,
    body: {
      lines: [
        { ...call, task_id: 'fix', text: 'Run env', status: 'in_progress' },
        { id: 'long', kind: 'reply', text: 'é '.repeat(20_000) },
      ],
    },
  });
  const done = { ...call, status: 'completed', detail: `found ${key}` } as const;
  expect(await api.traces.append({ params, body: { lines: [done] } })).toEqual({ cursor: 2 });

  const first = await read({ limit: 1 });
  const line = { number: 1, task_id: 'fix', text: 'Run env', status: 'completed' };
  expect(first).toMatchObject({ supported: true, lines: [line], cursor: 1, more: true });
  expect(JSON.stringify(first)).not.toContain(key);
  expect(await read({ since: 1 })).toMatchObject({
    lines: [{ text: expect.stringMatching(/^[é ]{10000,11000}…$/) }],
    more: false,
  });
  expect((await read({ task_id: 'fix' })).lines).toMatchObject([line]);
  expect(await hub.admin.traces.lines({ query: { task_id: ['fix'] } })).toMatchObject([
    { ...line, workspace_id: id },
  ]);
});

describe('approvals', () => {
  const tool = toolRegistry.find(({ name }) => name === 'request_approval')!;
  async function requestApproval({ id, api }: TestWorkspace, input: object, { isHub = true } = {}) {
    const self = { id, api, supports: async () => isHub };
    const context = { membership: () => self, peerSources: new Map(), inbox: {} };
    return JSON.parse((await runTool(tool, context, input)).text);
  }

  test('the person sees the command, and the agent gets the decision in its inbox', async () => {
    const agent = await hub.join('deployer');
    const details = { action: 'deploy', command: 'make ship', diff: '-a\n+b' };
    const { approval_id } = await requestApproval(agent, details);
    expect(await hub.admin.approvals.pending()).toMatchObject([details]);

    const waiting = requestApproval(agent, { approval_id });
    const params = { id: agent.id, approvalId: approval_id };
    await hub.admin.approvals.decide({ params, body: { decision: 'denied', note: 'On Monday' } });
    expect(await waiting).toMatchObject({ status: 'denied', note: 'On Monday' });
    expect(await inboxOf(agent)).toMatchObject([
      {
        text: 'Your request was denied by human: deploy\nNote: On Monday',
        notice: 'approval_decision',
        inReplyTo: approval_id,
        expectsReply: false,
      },
    ]);
  });

  test('on a server without the additions, the command is in the reason', async () => {
    const agent = await hub.join('visitor');
    const plain = { isHub: false };
    const { approval_id } = await requestApproval(agent, { action: 'a', command: 'rm x' }, plain);
    const params = { id: agent.id, approvalId: approval_id };
    expect(await agent.api.approvals.get({ params })).toMatchObject({ reason: 'rm x' });
    await hub.admin.approvals.decide({ params, body: { decision: 'approved' } });
    expect(await requestApproval(agent, { approval_id }, plain)).toMatchObject({
      status: 'approved',
    });
    expect(await inboxOf(agent)).toEqual([]);
    expect(await agent.api.approvals.withdraw({ params })).toMatchObject({ status: 'approved' });
  });

  test('one that is withdrawn leaves the list, and sends no message', async () => {
    const agent = await hub.join('hasty');
    const { approval_id: approvalId } = await requestApproval(agent, { action: 'a' });
    const params = { id: agent.id, approvalId };
    await agent.api.approvals.withdraw({ params });
    expect(await agent.api.approvals.get({ params })).toMatchObject({
      status: 'denied',
      decided_by: 'withdrawn',
    });
    expect(await hub.admin.approvals.pending()).toEqual([]);
    expect(await inboxOf(agent)).toEqual([]);
  });
});

test('a restart tells the agent what it had been doing', async () => {
  const agent = await hub.join('stuck');
  await agent.api.registry.heartbeat({
    body: { workspace_id: agent.id, current_task: 'the build' },
  });
  await hub.admin.lifecycle.restart({ params: agent.params, body: {} });
  expect(await inboxOf(agent)).toMatchObject([
    { notice: 'restart_context', expectsReply: false, text: expect.stringContaining('the build') },
  ]);
});
