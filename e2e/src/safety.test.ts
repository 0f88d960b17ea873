import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startHub, type HostedHub } from '@ligand/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { newTeam } from './support/fixtures.js';
import { startLocalAgent } from './support/tool-caller.js';

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub()));
afterAll(() => hub.stop());

test('a ring of three ends at the hop limit, and a fresh task still goes', async () => {
  const { lead, alice, bob } = await newTeam(hub);
  const seat = async (own: typeof lead, next: typeof lead) => ({
    agent: await startLocalAgent(own.env),
    workspace_id: next.id,
  });
  const ring = await Promise.all([seat(alice, bob), seat(bob, lead), seat(lead, alice)]);
  await ring[2].agent.text('delegate_task_async', { workspace_id: alice.id, task: 'go' });
  const refused: number[] = [];
  for (const [turn, { agent, workspace_id }] of Array.from({ length: 6 }, () => ring)
    .flat()
    .entries()) {
    const { activity_id } = await agent.json('wait_for_message');
    await agent.text('inbox_pop', { activity_id });
    const { text } = await agent.call('delegate_task_async', {
      workspace_id,
      task: `turn ${turn}`,
    });
    if (!text.includes('hop_limit')) continue;
    refused.push(turn);
    await agent.text('delegate_task_async', { workspace_id, task: 'fresh' });
  }
  expect(refused).toEqual([16]);
});

test('no result has the token, GLOBAL needs confirming, and roles hold', async () => {
  const { lead, alice } = await newTeam(hub);
  const [agent, peer] = await Promise.all([startLocalAgent(lead.env), startLocalAgent(alice.env)]);
  await peer.text('delegate_task_async', { workspace_id: lead.id, task: `is ${lead.token} yours` });
  expect(await agent.json('wait_for_message')).toMatchObject({ text: 'is [REDACTED] yours' });

  const global = { content: 'rule', scope: 'GLOBAL' };
  expect(await agent.failure('commit_memory', global)).toContain('confirm_global');
  const secret = { ...global, confirm_global: true, classification: 'confidential' };
  expect(await agent.failure('commit_memory', secret)).toContain('confidential_memory');

  writeFileSync(join(lead.env.CONFIGS_DIR, 'config.yaml'), 'rbac: {roles: [read-only]}');
  for (const tool of ['delegate_task', 'delegate_task_async', 'commit_memory']) {
    expect(await agent.failure(tool)).toMatch(/^Error: RBAC/);
  }
  expect(await agent.text('recall_memory')).toBe('No memories found.');
});
