import { messageSend } from '@ligand/contracts';
import { expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const { admin } = hub;
const lead = await hub.join('lead', { delivery_mode: 'poll' });
const worker = await hub.join('worker', { delivery_mode: 'poll', parent_id: lead.id });
const give = (text: string) => admin.tasks.create({ params: lead.params, body: { text } });
const write = (text: string, metadata = {}) =>
  lead.api.a2a.send({
    params: worker.params,
    body: messageSend({ text, messageId: crypto.randomUUID(), metadata }),
  });

test("a job has each task's own figures and calls, and the list has their totals", async () => {
  const root = await give('Fix it');
  await write('Test it', { parent_task_id: root.id });
  const [, child] = await admin.tasks.tree({ params: { task_id: root.id } });
  for (const [{ api, params }, task_id, cost_usd] of [
    [lead, root.id, 0.25],
    [worker, child.id, undefined],
    // Not its task, so it counts for nothing.
    [worker, root.id, 9],
  ] as const) {
    const id = crypto.randomUUID();
    const usage = { report_id: id, task_id, cost_usd, input_tokens: 100, output_tokens: 10 };
    await api.budget.report({ params, body: usage });
    const line = { id, task_id, kind: 'tool_call', text: `costs ${cost_usd}` } as const;
    await api.traces.append({ params, body: { lines: [line] } });
  }

  expect(await admin.console.job({ params: { task_id: child.id } })).toMatchObject({
    tasks: [
      { id: root.id, origin: 'user', cost_usd: 0.25, tokens: 110, unpriced_tokens: 0 },
      { id: child.id, origin: 'agent', cost_usd: 0, tokens: 110, unpriced_tokens: 110 },
    ],
    tool_calls: [{ text: 'costs 0.25' }, { text: 'costs undefined' }],
  });
  expect(await admin.console.jobs({})).toMatchObject([
    { id: root.id, tasks: 2, open_tasks: 2, cost_usd: 0.25, tokens: 220, unpriced_tokens: 110 },
  ]);
  expect(await admin.console.jobs({ query: { target_id: worker.id } })).toEqual([]);
  const { params } = worker;
  const { lines } = await admin.traces.transcript({ params, query: { newest: true, limit: 1 } });
  expect(lines).toMatchObject([{ text: 'costs 9' }]);
});

test('messages, questions and failures wait until the user has dealt with them', async () => {
  const { api, params } = lead;
  const [asked, failed] = [await give('Choose'), await give('Send')];
  const update = (task_id: string, state: 'input-required' | 'failed', text: string) =>
    api.tasks.update({ params: { task_id }, body: { state, text } });
  await update(asked.id, 'input-required', 'Which?');
  await update(failed.id, 'failed', 'No server');
  for (const message of ['first', 'x'.repeat(2000)])
    await api.activity.notify({ params, body: { message } });

  await admin.tasks.cancel({ params: { task_id: (await give('Never mind')).id }, body: {} });

  const { messages, ...tasks } = await admin.console.attention();
  expect(messages).toMatchObject([{ workspace_id: lead.id, count: 2, preview: 'x'.repeat(1000) }]);
  expect(tasks).toMatchObject({ questions: [{ id: asked.id }], failures: [{ id: failed.id }] });

  const task_ids = [asked.id, failed.id];
  expect(await admin.console.dismiss({ body: { task_ids } })).toEqual({ count: 1 });
  await admin.activity.markSeen({ params, body: { through: messages[0].newest_id } });
  await admin.tasks.create({ params, body: { task_id: asked.id, text: 'That' } });
  expect(await admin.console.attention()).toEqual({ messages: [], questions: [], failures: [] });
});

test("the team's activity is one list, in which a large row has no bodies", async () => {
  await write('y'.repeat(200_000));
  const rows = await admin.console.activity({ query: { workspace_id: lead.id } });
  expect(rows).toMatchObject([
    { source_id: lead.id, target_id: worker.id, request_body: null },
    { request_body: { params: { message: { parts: [{ text: 'Test it' }] } } } },
  ]);
  const { id } = await hub.join('idle');
  expect(await admin.console.activity({ query: { workspace_id: id } })).toEqual([]);
});
