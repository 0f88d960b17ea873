import { platformContract } from '@ligand/contracts';
import { expect, it, onTestFinished } from 'vitest';
import { inbox, textsOf } from '../../test-support/messages.js';
import { startPushAgent } from '../../test-support/push-agent.js';
import { useHub } from '../../test-support/test-hub.js';
import type { NewSchedule } from './store.js';

const clock = { time: '', reads: 0 };
const scheduler = { tickMs: 10, now: () => (clock.reads++, new Date(clock.time)) };
const setClock = (time: string): void => void (clock.time = `2030-${time}:00Z`);
setClock('01-01T00:00');
const hub = await useHub({ scheduler, allowPrivateUrls: true });

/** Sets the clock, and waits until the scheduler has made a whole round by it. */
async function at(time: string): Promise<void> {
  setClock(time);
  const enough = clock.reads + 4;
  await expect.poll(() => clock.reads, { interval: 5 }).toBeGreaterThan(enough);
}

async function hourly(fields: Partial<NewSchedule> = {}) {
  setClock('01-01T00:30');
  const agent = await hub.join('worker', { budget_limit: 100 });
  onTestFinished(() => hub.admin.workspaces.remove({ params: agent.params }).then(ignore, ignore));
  const { schedules } = agent.api;
  const body = { name: 'report', cron_expr: '0 * * * *', prompt: 'Report\r\nnow', ...fields };
  const { id } = await schedules.create({ params: agent.params, body });
  const params = { id: agent.id, scheduleId: id };
  return {
    agent,
    schedules,
    params,
    state: async () => (await schedules.list({ params: agent.params }))[0],
    sent: async () => textsOf(await inbox(agent)),
  };
}
const ignore = (): undefined => undefined;

it('fires once when due, with history, an activity row and an event', async () => {
  const { agent, schedules, params, state, sent } = await hourly();
  await at('01-01T00:59');
  expect(await sent()).toEqual([]);
  await at('01-01T01:00');
  await hub.restart();
  await at('01-01T01:01');
  expect(await sent()).toEqual(['Report\nnow']);
  expect(await state()).toMatchObject({ run_count: 1, last_status: 'ok', source: 'runtime' });
  expect((await state())?.next_run_at).toContain('01-01T02:00');
  expect(await schedules.history({ params })).toMatchObject([
    { status: 'ok', request: { schedule_name: 'report', prompt: 'Report\nnow' } },
  ]);
  const query = { type: 'cron_run' };
  expect(await agent.api.activity.list({ params: agent.params, query })).toHaveLength(1);
  expect(JSON.stringify(await hub.admin.events.list())).toContain('CRON_EXECUTED');
});

it('makes up one missed run, and repeats none when the clock goes back', async () => {
  const { sent } = await hourly();
  await at('01-01T09:10');
  await at('01-01T00:30');
  await at('01-01T01:00');
  await at('01-01T09:00');
  expect(await sent()).toHaveLength(1);
  await at('01-01T10:00');
  expect(await sent()).toHaveLength(2);
});

it('recovers from a clock that was months ahead, without firing an occurrence again', async () => {
  const { sent } = await hourly();
  await at('06-01T00:00');
  await at('01-01T00:40');
  await at('01-01T01:00');
  expect(await sent()).toHaveLength(1);
  await at('01-01T02:00');
  expect(await sent()).toHaveLength(2);
});

it('makes nothing up for the time that it was disabled', async () => {
  const { schedules, params, sent, state } = await hourly({ enabled: false });
  await at('01-01T03:30');
  await schedules.update({ params, body: { enabled: true, timezone: 'Asia/Kathmandu' } });
  await at('01-01T03:31');
  expect(await sent()).toEqual([]);
  expect((await state())?.next_run_at).toContain('01-01T04:15');
});

it('runs on request, and skips its turn while too many messages wait', async () => {
  const { schedules, params, sent, state } = await hourly();
  await Promise.all(Array.from({ length: 20 }, () => schedules.run({ params })));
  await at('01-01T01:00');
  expect(await sent()).toHaveLength(20);
  expect(await state()).toMatchObject({ run_count: 21, last_status: 'skipped' });
  expect(await schedules.history({ params })).toHaveLength(20);
});

it('pushes to an agent that has an address', async () => {
  const agent = await startPushAgent(hub);
  setClock('01-01T00:30');
  const body = { cron_expr: '0 * * * *', prompt: 'Wake up' };
  await agent.api.schedules.create({ params: agent.params, body });
  await at('01-01T01:00');
  await expect.poll(() => agent.heard).toEqual(['Wake up']);
});

it('skips a paused workspace, and refuses to run for it', async () => {
  const { agent, schedules, params, sent } = await hourly();
  await hub.admin.lifecycle.pause({ params: agent.params });
  await at('01-01T01:00');
  await expect(schedules.run({ params, retries: 0 })).rejects.toMatchObject({ status: 503 });
  expect(await sent()).toEqual([]);
  expect(await schedules.history({ params })).toMatchObject([
    { status: 'skipped', error_detail: 'The workspace is paused.' },
  ]);
});

it('skips a workspace that is over its budget', async () => {
  const { agent, schedules, params, state } = await hourly();
  await agent.api.registry.heartbeat({ body: { workspace_id: agent.id, monthly_spend: 100 } });
  await at('01-01T01:00');
  await expect(schedules.run({ params })).rejects.toMatchObject({ status: 402 });
  expect(await state()).toMatchObject({ last_error: 'workspace budget limit exceeded' });
});

it('leaves the firing to an agent with its own scheduler', async () => {
  const { agent, state, sent } = await hourly();
  const runtime_metadata = { capabilities: { scheduler: true } };
  await agent.api.registry.heartbeat({ body: { workspace_id: agent.id, runtime_metadata } });
  await at('01-01T01:00');
  expect(await sent()).toEqual([]);
  expect((await state())?.next_run_at).toContain('01-01T02:00');
});

it('stops when the workspace is removed', async () => {
  const { agent } = await hourly();
  await hub.admin.workspaces.remove({ params: agent.params });
  await at('01-01T01:00');
  expect(await hub.admin.schedules.overview()).toEqual([]);
  const rows = await hub.whileStopped((db) =>
    db.selectFrom('schedules').selectAll().where('workspace_id', '=', agent.id).execute(),
  );
  expect(rows).toMatchObject([{ run_count: 0, next_run_at: null }]);
});

it('shows peers the health without the prompt, and an admin what is stale', async () => {
  const { agent, schedules, params } = await hourly();
  const peer = await hub.join('peer');
  const health = await peer.api.schedules.health({ params: agent.params });
  expect(health).toMatchObject([{ name: 'report', run_count: 0 }]);
  expect(health[0]).not.toHaveProperty('prompt');
  const overview = () => hub.admin.schedules.overview();
  expect(await overview()).toMatchObject([{ status: 'never_run', stale_threshold_seconds: 7200 }]);
  await schedules.run({ params });
  expect(await overview()).toMatchObject([{ status: 'ok' }]);
  await hub.restart({ scheduler: { ...scheduler, tickMs: 3_600_000 } });
  onTestFinished(() => hub.restart());
  setClock('01-01T03:00');
  expect(await overview()).toMatchObject([{ status: 'stale' }]);
});

it("refuses a clash, bad input and another workspace's schedule", async () => {
  const { agent, schedules, params } = await hourly();
  const { create, update, remove, run } = platformContract.schedules;
  const status = async (...[route, request]: Parameters<typeof hub.send>) =>
    (await hub.send(route, { token: hub.adminToken, params, ...request })).status;
  const body = { expression: '* * * * *', prompt: 'Go', name: 'other' };
  expect(await status(create, { body })).toBe(201);
  expect(await status(create, { body })).toBe(409);
  expect(await status(update, { body: { name: 'other' } })).toBe(409);
  for (const bad of [{ cron_expr: 'x' }, { timezone: 'x' }, { prompt: '\r' }]) {
    expect(await status(update, { body: bad })).toBe(400);
  }
  const foreign = { ...params, id: (await hub.join('stranger')).id };
  expect(await status(run, { params: foreign })).toBe(404);
  expect(await status(remove, { params: foreign })).toBe(404);
  await schedules.remove({ params });
  expect(await schedules.list({ params: agent.params })).toMatchObject([{ name: 'other' }]);
});
