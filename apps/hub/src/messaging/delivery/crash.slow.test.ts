import { startHubProcess } from '@ligand/testing';
import { afterAll, expect, it } from 'vitest';
import { delegate, say, stateOf } from '../../test-support/messages.js';
import { echo, hangUp, startPushAgent, stayQuiet } from '../../test-support/push-agent.js';

const hub = await startHubProcess({ args: ['--allow-private-urls'] });
afterAll(() => hub.stop());
const PATIENTLY = { timeout: 30_000 };

it('pushes what was queued or under way, in order, after kill -9', async () => {
  const alice = await hub.join('alice');
  const busy = await startPushAgent(hub, hangUp);
  const slow = await startPushAgent(hub, stayQuiet);
  expect(await say(alice, busy, '1')).toMatchObject({ queued: true });
  busy.behave = stayQuiet;
  const id = await delegate(alice, busy, '2');
  await say(alice, busy, '3');
  const cutOff = say(alice, slow, 'under way').catch(() => 'cut off');
  await expect.poll(() => busy.heard.length > 1 && slow.heard.length > 0, PATIENTLY).toBe(true);

  await hub.kill();
  expect(await cutOff).toBe('cut off');
  for (const agent of [busy, slow]) {
    agent.heard.length = 0;
    agent.behave = echo;
  }
  await hub.restart();

  await expect.poll(() => busy.heard, PATIENTLY).toEqual(['1', '2', '3']);
  await expect.poll(() => slow.heard, PATIENTLY).toEqual(['under way']);
  expect(await stateOf(alice, id)).toMatchObject({ status: 'completed', response_text: 're: 2' });
}, 120_000);
