import { readReply } from '@ligand/contracts';
import { startHub } from '@ligand/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { clearWedge, markWedged, type DelegationResult } from '../index.js';
import { agentProcess, testAgent } from '../test-support/fixtures.js';
import { serving } from '../test-support/serving.js';
import { useHub } from '../test-support/hub.js';

const hub = await startHub({ allowPrivateUrls: true });
const { join } = useHub(hub);

const said = (result: DelegationResult): string =>
  result.outcome === 'answered' ? result.text : result.outcome;

describe.each([
  ['poll', {}],
  ['push', { push: {} }],
])('by %s', (_, delivery) => {
  it('fails the delegation that a handler throws on, and answers the next', async () => {
    const [boss, worker] = await Promise.all([join(), join()]);
    await serving(
      worker.agent,
      ({ text }) => {
        if (text === 'bad') throw new Error('private detail');
        return text.toUpperCase();
      },
      delivery,
    );
    const failed = await boss.agent.delegate(worker.id, 'bad');
    expect(failed.outcome).toBe('failed');
    expect(JSON.stringify(failed)).not.toContain('private detail');
    expect(worker.agent.logged.join()).toContain('private detail');
    const query = { delegation_id: failed.delegationId };
    const [row] = await boss.api.delegations.list({ params: boss.params, query });
    expect(row?.status).toBe('failed');
    const later = await boss.agent.delegateAsync(worker.id, 'good');
    expect(said(await boss.agent.waitForDelegation(later))).toBe('GOOD');
  });

  it('gets round a ring in which every handler waits, and counts the hops', async () => {
    const [boss, a, b, c] = await Promise.all([join(), join(), join(), join()]);
    await serving(
      a.agent,
      async ({ text, hops }) =>
        text === 'go' ? said(await a.agent.delegate(b.id, 'on')) : `back after ${hops}`,
      delivery,
    );
    await serving(b.agent, async () => said(await b.agent.delegate(c.id, 'on')));
    await serving(c.agent, async () => said(await c.agent.delegate(a.id, 'on')), delivery);
    expect(said(await boss.agent.delegate(a.id, 'go'))).toBe('back after 3');
  });

  it('keeps a late reply from the handler, and gives it to onReply', async () => {
    const [boss, worker] = await Promise.all([join(), join()]);
    const heard: string[] = [];
    await serving(boss.agent, ({ text }) => `handled ${heard.push(`handler ${text}`)}`, {
      ...delivery,
      onReply: ({ text }) => `ignored ${heard.push(`reply ${text}`)}`,
    });
    await serving(worker.agent, ({ text }) => `did ${text}`);
    await boss.agent.delegateAsync(worker.id, 'it');
    await expect.poll(() => heard).toEqual(['reply did it']);
    await expect.poll(boss.agent.texts).toEqual([]);
  });

  it('ends on a pause, and then on a removal', async () => {
    const { agent, params } = await join();
    const first = await serving(agent, () => undefined, delivery);
    await hub.admin.lifecycle.pause({ params });
    expect(await first.end).toBe('paused');
    await hub.admin.lifecycle.resume({ params });
    const second = await serving(agent, () => undefined, delivery);
    await hub.admin.workspaces.remove({ params });
    expect(await second.end).toBe('removed');
  });
});

it('handles the inbox before pushes, and polls again once stopped', async () => {
  const { agent, send } = await join();
  const heard: string[] = [];
  await send('earlier');
  const { end } = await serving(agent, ({ text }) => `number ${heard.push(text)}`, { push: {} });
  expect(readReply(await send('pushed'))).toEqual({ outcome: 'answered', text: 'number 2' });
  await agent.stop();
  expect(await end).toBe('stopped');
  await send('later');
  expect(await agent.texts()).toEqual(['later']);
});

it('lets a second process take over only when the first has died', async () => {
  const { agent, options, send } = await join();
  const first = agentProcess(
    options,
    'await agent.serve(({ text }) => new Promise(() => console.log(text)));',
  );
  await send('one');
  await expect.poll(first.lines).toEqual(['one']);
  const heard: string[] = [];
  void agent.serve(({ text }) => void heard.push(text));
  await expect.poll(() => agent.logged.join()).toContain('Another process');
  await send('two');
  expect(heard).toEqual([]);
  first.child.kill('SIGKILL');
  await expect.poll(() => heard).toEqual(['one', 'two']);
});

it('shows a wedge without waiting for the next heartbeat', async () => {
  const { agent, params } = await join({ heartbeatIntervalMs: 3600_000 });
  const status = async () => (await hub.admin.workspaces.get({ params })).status;
  onTestFinished(clearWedge);
  await agent.start();
  markWedged('Log in again');
  await expect.poll(status).toBe('degraded');
  clearWedge();
  await expect.poll(status).toBe('online');
});

describe('rotateToken', () => {
  it('revokes only its own token, while another agent on the folder serves on', async () => {
    const { agent, options, params, api, send } = await join();
    await hub.admin.tokens.create({ params });
    const heard: string[] = [];
    await serving(testAgent(options), ({ text }) => void heard.push(text));
    const { token, settingIsStale } = await agent.rotateToken();
    expect([agent.getToken(), settingIsStale]).toEqual([token, true]);
    expect(agent.logged.join()).toContain('now revoked');
    await expect(api.lifecycle.state({ params })).rejects.toMatchObject({ status: 401 });
    expect((await hub.admin.tokens.list({ params })).count).toBe(2);
    expect(await testAgent(options).getState()).toMatchObject({ deleted: false });
    await send('still there?');
    await expect.poll(() => heard).toEqual(['still there?']);
  });

  it.each(['configured', 'saved'])(
    'finishes an interrupted one with the %s token',
    async (kind) => {
      const { agent, options, params } = await join();
      const save = () => Promise.reject(new Error('cut off'));
      await expect(agent.rotateToken({ save })).rejects.toThrow('cut off');
      expect((await hub.admin.tokens.list({ params })).count).toBe(2);
      const restarted = testAgent({ ...options, ...(kind === 'saved' && { token: undefined }) });
      const { token, settingIsStale } = await restarted.rotateToken();
      expect(settingIsStale).toBe(kind === 'configured');
      expect((await hub.admin.tokens.list({ params })).tokens).toMatchObject([
        { prefix: token.slice(0, 8) },
      ]);
    },
  );
});
