import fs, { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { dirOf, numbered, testAgent } from '../test-support/fixtures.js';
import { options, platform, useMolecule, workspace } from '../test-support/molecule.js';

useMolecule();

const LONG = { timeoutMs: 100_000 };

it('waits for a matching message with no start, and leaves it in the queue', async () => {
  const { inbox, texts } = testAgent(options);
  const waiting = inbox.wait({ ...LONG, matches: ({ text }) => text === 'wanted' });
  workspace.receive('other');
  const { id } = workspace.receive('wanted');
  expect(await waiting).toEqual(await inbox.get(id));
  expect(await texts()).toEqual(['other', 'wanted']);
  expect(await inbox.wait(LONG)).toMatchObject({ text: 'other' });
  expect(await inbox.peek(1)).toHaveLength(1);
});

it('ends a wait on its time-out, its signal or a stop', async () => {
  const agent = testAgent(options);
  expect(await agent.inbox.wait({ timeoutMs: 5 })).toBeUndefined();
  const caller = new AbortController();
  const cancelled = agent.inbox.wait({ ...LONG, signal: caller.signal });
  caller.abort(new Error('no longer needed'));
  await expect(cancelled).rejects.toThrow('no longer needed');
  const stopped = agent.inbox.wait({ timeoutMs: Infinity });
  await agent.stop();
  expect(await stopped).toBeUndefined();
});

it('shows the backlog to a peek that comes straight after the start', async () => {
  workspace.receive('waiting');
  const agent = testAgent(options);
  await agent.start();
  expect(await agent.texts()).toEqual(['waiting']);
});

it('announces each new message once and in order, whichever agent stored it', async () => {
  const agents = [testAgent(options), testAgent(options)];
  const heard = agents.map((agent) => {
    const texts: string[] = [];
    agent.onMessage(() => Promise.reject(new Error('a broken listener')));
    agent.onMessage(({ text }) => texts.push(text));
    agent.onMessage(() => texts.push('a removed listener'))();
    return texts;
  });
  await Promise.all(agents.map((agent) => agent.start()));
  for (const text of numbered(150)) workspace.receive(text);
  await expect.poll(() => heard).toEqual([numbered(150), numbered(150)]);
});

it('wakes a waiter when another agent stores the message', async () => {
  const idle = testAgent({ ...options, pollIntervalMs: 3600_000 });
  const waiting = idle.inbox.wait(LONG);
  await expect.poll(() => platform.seen('activity.list')).toHaveLength(1);
  workspace.receive('by way of the folder');
  await testAgent(options).texts();
  expect(await waiting).toMatchObject({ text: 'by way of the folder' });
});

it('does not pass off a refused token as an empty inbox', async () => {
  const agent = testAgent(options);
  await agent.start();
  workspace.token = 'replaced';
  await expect.poll(() => agent.texts().catch(({ code }) => code)).toBe('unauthorized');
  await expect(agent.inbox.wait({ timeoutMs: 5 })).rejects.toMatchObject({ code: 'unauthorized' });
});

it('serves what it has stored while the platform is down', async () => {
  workspace.receive('stored');
  await testAgent(options).texts();
  platform.intercept = () => ({ status: 503, body: {} });
  expect(await testAgent(options).texts()).toEqual(['stored']);
});

it('keeps workspaces apart in one folder, and merges them for an agent that has both', async () => {
  const other = platform.addWorkspace();
  const at = (ms: number) => ({ created_at: new Date(Date.now() + ms).toISOString() });
  workspace.receive('a', at(-3000));
  const { id } = other.receive('b', at(-2000));
  workspace.receive('c', at(-1000));
  const { inbox } = testAgent({ ...options, workspaces: [workspace, other] });
  expect(
    (await inbox.peek(9)).map((message) => [message.text, message.arrival_workspace_id]),
  ).toEqual([
    ['a', workspace.id],
    ['b', other.id],
    ['c', workspace.id],
  ]);
  const alone = testAgent(options);
  expect(await alone.texts()).toEqual(['a', 'c']);
  expect(await alone.inbox.pop(id)).toBe(false);
  expect(await inbox.pop(id)).toBe(true);
});

it('keeps its files private, and refuses a newer format', async () => {
  await testAgent(options).texts();
  const dir = dirOf(options);
  const modes = ['.', ...readdirSync(dir)].map((name) => [
    name,
    statSync(join(dir, name)).mode & 0o777,
  ]);
  expect(Object.fromEntries(modes)).toEqual({
    '.': 0o700,
    'format-version': 0o600,
    'inbox-1.jsonl': 0o600,
  });
  writeFileSync(join(dir, 'format-version'), '2\n');
  await expect(testAgent(options).texts()).rejects.toMatchObject({ code: 'unsupported_format' });
});

it('reads nothing from the platform that it could not store', async () => {
  const stateDir = join(options.stateDir, 'a file');
  writeFileSync(stateDir, '');
  await expect(testAgent({ ...options, stateDir }).texts()).rejects.toMatchObject({
    code: 'state_unavailable',
    message: expect.stringContaining(stateDir),
  });
  expect(platform.seen('activity.list')).toEqual([]);
});

it('says that it cannot store a message, and gets it once it can', async () => {
  const { inbox } = testAgent(options);
  await inbox.peek(1);
  const full = vi.spyOn(fs, 'writeSync').mockImplementation(() => {
    throw new Error('ENOSPC: no space left on device');
  });
  onTestFinished(() => full.mockRestore());
  const waiting = inbox.wait(LONG);
  workspace.receive('kept');
  await expect(waiting).rejects.toThrow('no space left');
  full.mockRestore();
  expect(await inbox.wait(LONG)).toMatchObject({ text: 'kept' });
});
