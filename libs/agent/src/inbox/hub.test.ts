import { startHubProcess } from '@ligand/testing';
import { expect, it } from 'vitest';
import { agentProcess, numbered, temporaryDir, testAgent } from '../test-support/fixtures.js';
import { useHub } from '../test-support/hub.js';

const hub = await startHubProcess();
const { join } = useHub(hub);

it('is woken by the long poll, and carries on after the hub is killed', async () => {
  const { options, send } = await join();
  // With this interval, only a long poll can bring the messages.
  const agent = testAgent({ ...options, pollIntervalMs: 3600_000 });
  await agent.start();
  for (const text of ['one', 'two']) {
    const waiting = agent.inbox.wait({ timeoutMs: 100_000, matches: (next) => next.text === text });
    await send(text);
    expect(await waiting).toMatchObject({ text, kind: 'canvas_user' });
  }
  await hub.restart();
  await send('three');
  await expect.poll(agent.texts).toEqual(['one', 'two', 'three']);
});

it('reads a backlog in order, and a new folder starts where the last one had stored', async () => {
  const { options, send } = await join();
  const agent = testAgent(options);
  await agent.start();
  await agent.stop();
  for (const text of numbered(120)) await send(text);
  expect(await agent.texts()).toEqual(numbered(120));
  // The next request is what tells the hub how far the agent has stored.
  await agent.texts();
  await send('later');
  expect(await testAgent({ ...options, stateDir: temporaryDir() }).texts()).toEqual(['later']);
});

it('lets its process exit in the middle of a long poll', async () => {
  const { options, send } = await join();
  const { lines, ended } = agentProcess(
    options,
    `await agent.start();
     console.log('started');
     console.log((await agent.inbox.wait({ timeoutMs: Infinity })).text);`,
  );
  await expect.poll(lines).toEqual(['started']);
  await send('last words');
  expect(await ended).toBe(0);
  expect(lines()).toEqual(['started', 'last words']);
});
