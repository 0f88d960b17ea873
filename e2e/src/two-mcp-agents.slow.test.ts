import { startHubProcess, type HubProcess } from '@ligand/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { newTeam } from './support/fixtures.js';
import { startMcpAgent, wrapped } from './support/tool-caller.js';

let hub: HubProcess;
beforeAll(async () => void (hub = await startHubProcess()));
afterAll(() => hub.stop());

test('two molecule-mcp agents work together, and carry on after the hub is killed', async () => {
  const team = await newTeam(hub);
  const [alice, bob] = await Promise.all([
    startMcpAgent(team.alice.env),
    startMcpAgent(team.bob.env),
  ]);
  const forBob = (task: string) => ({ workspace_id: team.bob.id, task });
  async function bobAnswers(task: string, text: string): Promise<void> {
    const message = await bob.json('wait_for_message', { timeout_secs: 50 });
    expect(message).toMatchObject({ text: task, kind: 'peer_agent', peer_id: team.alice.id });
    await bob.text('reply_to_message', { activity_id: message.activity_id, text });
  }

  await expect
    .poll(() => alice.text('list_peers'))
    .toContain(`- bob (ID: ${team.bob.id}, status: online, role: reviewer)`);
  await expect
    .poll(() => bob.text('list_peers'))
    .toContain(`- alice (ID: ${team.alice.id}, status: online, role: writer)`);

  const answer = alice.text('delegate_task', forBob('What is 6 x 7?'));
  await bobAnswers('What is 6 x 7?', '42');
  expect(await answer).toBe(wrapped('delegate_task', '42'));
  expect(await alice.json('inbox_peek')).toEqual([]);
  expect(await bob.json('inbox_peek')).toEqual([]);

  const { delegation_id } = await alice.json('delegate_task_async', forBob('Review the draft'));
  const check = () =>
    alice.json('check_task_status', { workspace_id: team.bob.id, task_id: delegation_id });
  expect((await check()).status).toMatch(/^(pending|dispatched|queued)$/);
  await bobAnswers('Review the draft', 'It reads well');
  expect(await check()).toMatchObject({ status: 'completed', response_text: 'It reads well' });

  await alice.text('commit_memory', { content: 'We release on Fridays', scope: 'TEAM' });
  await hub.kill();
  await hub.restart();
  expect((await bob.text('recall_memory', { query: 'release' })).replace(/, \S+Z\)/, ')')).toBe(
    wrapped('recall_memory', '[TEAM] We release on Fridays (by alice)'),
  );

  await alice.text('delegate_task_async', forBob('Still there?'));
  await bobAnswers('Still there?', 'Yes');
});
