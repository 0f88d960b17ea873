import { existsSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { dirname } from 'node:path';
import { createClient } from '@ligand/client';
import { expect, it, onTestFinished, vi } from 'vitest';
import { numbered, testAgent, type TestAgent } from '../test-support/fixtures.js';
import { options, platform, useMolecule, workspace } from '../test-support/molecule.js';

useMolecule();

/** Each file holds its own name. */
async function upload(...names: string[]): Promise<object[]> {
  const api = createClient({ baseUrl: platform.url, token: workspace.token });
  const body = { files: names.map((name) => new File([name], name, { type: 'text/plain' })) };
  return (await api.chatFiles.upload({ params: { id: workspace.id }, body })).files;
}

function cite(files: object[]): string {
  const parts = files.map((file) => ({ kind: 'file', file }));
  return workspace.receive('', { request_body: { params: { message: { parts } } } }).id;
}

const attachmentsOf = async ({ inbox }: TestAgent) =>
  (await inbox.peek(Infinity)).flatMap(({ attachments = [] }) => attachments);

it('leaves an upload alone until a message cites it, also after a restart', async () => {
  const files = await upload('a.txt');
  expect(await testAgent(options).texts()).toEqual([]);
  expect(workspace.pendingFiles.size).toBe(1);
  cite(files);
  const [mine, theirs] = await Promise.all([0, 1].map(() => attachmentsOf(testAgent(options))));
  expect(mine).toMatchObject([{ name: 'a.txt', mimeType: 'text/plain', size: 5, status: 'ready' }]);
  expect(theirs).toEqual(mine);
  expect(readFileSync(mine![0]!.path!, 'utf8')).toBe('a.txt');
  expect(statSync(mine![0]!.path!).mode & 0o777).toBe(0o600);
  expect(workspace.pendingFiles.size).toBe(0);
});

it('fetches four at a time, and lets the message pass downloads that hang', async () => {
  cite(await upload(...numbered(6)));
  let release = (): void => undefined;
  const held = new Promise<undefined>((resolve) => (release = () => resolve(undefined)));
  platform.intercept = ({ operation }) =>
    operation === 'chatFiles.readPending' ? held : undefined;
  const agent = testAgent(options);
  const statuses = async () => (await attachmentsOf(agent)).map(({ status }) => status);
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'], shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  const first = statuses();
  await expect.poll(() => platform.seen('chatFiles.readPending')).toHaveLength(4);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(await first).toEqual(Array(6).fill('pending'));
  expect(platform.seen('chatFiles.readPending')).toHaveLength(4);
  release();
  await expect.poll(statuses).toEqual(Array(6).fill('ready'));
});

it('says that a file is not there yet, and tries again', async () => {
  cite(await upload('a.txt'));
  platform.intercept = ({ operation }) =>
    operation === 'chatFiles.readPending' ? { status: 500, body: { error: 'broke' } } : undefined;
  const agent = testAgent(options);
  expect(await attachmentsOf(agent)).toMatchObject([
    { status: 'pending', note: expect.any(String) },
  ]);
  expect(platform.seen('chatFiles.ackPending')).toEqual([]);
  platform.intercept = undefined;
  await expect.poll(() => attachmentsOf(agent)).toMatchObject([{ status: 'ready' }]);
});

it('saves inline files, and keeps the parts that it cannot get', async () => {
  const gone = await upload('gone.txt');
  workspace.pendingFiles.clear();
  cite([{ name: '../../x y', bytes: btoa('hi') }, { bytes: '%%' }, { uri: 'urn:other' }, ...gone]);
  const [inline, ...others] = await attachmentsOf(testAgent(options));
  expect(inline!.path).toMatch(/files.[\da-f]{32}.x y$/);
  expect(readFileSync(inline!.path!, 'utf8')).toBe('hi');
  expect(others.map(({ status }) => status)).toEqual(Array(3).fill('unavailable'));
});

it('clears out old files, but not those of an unread message', async () => {
  const popped = cite(await upload('old.txt'));
  cite(await upload('unread.txt'));
  const agent = testAgent(options);
  const paths = (await attachmentsOf(agent)).map(({ path }) => path!);
  await agent.inbox.pop(popped);
  for (const path of paths) utimesSync(dirname(path), 0, 0);
  await testAgent(options).texts();
  expect(paths.map((path) => existsSync(path))).toEqual([false, true]);
});
