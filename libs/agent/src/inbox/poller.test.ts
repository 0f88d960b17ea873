import { randomUUID } from 'node:crypto';
import { expect, it, onTestFinished, vi } from 'vitest';
import { numbered, testAgent } from '../test-support/fixtures.js';
import { options, platform, useMolecule, workspace } from '../test-support/molecule.js';

useMolecule();

const minutesAgo = (minutes: number) => new Date(Date.now() - minutes * 60_000).toISOString();

it('asks as Molecule expects: a window first, then the cursor, and no additions', async () => {
  workspace.receive('old', { created_at: minutesAgo(11) });
  workspace.receive('one');
  const last = workspace.receive('two');
  const agent = testAgent(options);
  expect(await agent.texts()).toEqual(['old', 'one', 'two']);
  await agent.texts();
  expect(platform.seen('activity.list').map(({ query }) => query)).toEqual([
    { type: 'a2a_receive', limit: '100', since_secs: '2592000' },
    { type: 'a2a_receive', limit: '100', since_secs: '600', before_ts: expect.any(String) },
    { type: 'a2a_receive', limit: '100', since_id: last.id },
  ]);
});

it.each([
  ['with no cursor', false],
  ['after a cursor', true],
])('reads a backlog whole and in order %s, though rows share instants', async (_, hasCursor) => {
  const agent = testAgent(options);
  workspace.receive('first', { created_at: minutesAgo(2) });
  if (hasCursor) await agent.texts();
  const start = Date.now();
  numbered(450).forEach((text, index) =>
    workspace.receive(text, { created_at: new Date(start + Math.floor(index / 7)).toISOString() }),
  );
  expect(await agent.texts()).toEqual(['first', ...numbered(450)]);
});

it('reads a message as it was sent', async () => {
  const peer = randomUUID();
  const metadata = { in_reply_to: 'task-1', expects_reply: false };
  const parts = [{ type: 'text', text: 'do' }, { kind: 'file' }, { kind: 'text', text: 'ne' }];
  const request_body = JSON.stringify({ params: { message: { messageId: 'a', metadata, parts } } });
  const reply = workspace.log.add({ source_id: peer, request_body });
  const chat = workspace.receive('hello');
  const common = ({ id, created_at }: typeof chat) => ({
    activity_id: id,
    created_at,
    method: 'message/send',
  });
  expect(await testAgent(options).inbox.peek(10)).toStrictEqual([
    {
      ...common(reply),
      text: 'do\nne',
      peer_id: peer,
      kind: 'peer_agent',
      message_id: 'a',
      ...metadata,
    },
    { ...common(chat), text: 'hello', peer_id: '', kind: 'canvas_user' },
  ]);
});

it('passes over rows that are not messages for the agent', async () => {
  const { log, id } = workspace;
  workspace.receive('no id', { id: '' });
  workspace.receive('answered', { response_body: { result: { parts: [{ text: 'ok' }] } } });
  workspace.receive('failed', { response_body: { error: { code: -32603, message: 'no' } } });
  workspace.receive('gave up', { response_body: { result: { status: { state: 'failed' } } } });
  workspace.receive('still queued', { response_body: { status: 'queued' } });
  workspace.receive('from a peer', { method: 'notify', source_id: randomUUID() });
  workspace.receive('note to self', { source_id: id });
  log.add({ summary: 'only a summary' });
  log.add({});
  log.add({ source_id: id, request_body: { task: 'its own report' }, summary: 'report' });
  log.add({ method: 'chat_upload_receive', summary: 'a file' });
  const last = log.add({ method: 'notify', summary: 'its own chat' });
  const agent = testAgent(options);
  expect(await agent.texts()).toEqual([
    'still queued',
    'from a peer',
    'note to self',
    'only a summary',
    '(empty A2A message)',
  ]);
  await agent.texts();
  expect(platform.seen('activity.list').at(-1)?.query.since_id).toBe(last.id);
});

it('keeps the unread and forgets the popped, across a restart and a 410', async () => {
  const [popped] = ['popped', 'unread', 'cursor'].map((text) => workspace.receive(text));
  const first = testAgent(options);
  await first.texts();
  expect(await first.inbox.pop(popped!.id)).toBe(true);
  await first.stop();

  workspace.log.rows.pop();
  workspace.receive('new');
  const second = testAgent(options);
  expect(await second.texts()).toEqual(['unread', 'cursor', 'new']);
  expect(await second.inbox.pop(popped!.id)).toBe(false);
});

it.each([
  ['it had never had a message', false],
  ['its cursor was pruned', true],
])('finds what came during days away, when %s', async (_, hadCursor) => {
  const agent = testAgent(options);
  if (hadCursor) workspace.receive('old');
  const before = await agent.texts();
  workspace.log.rows.length = 0;
  workspace.receive('sent meanwhile');
  vi.setSystemTime(Date.now() + 3 * 24 * 3600_000);
  onTestFinished(() => void vi.useRealTimers());
  expect(await agent.texts()).toEqual([...before, 'sent meanwhile']);
});

it('does not guess at the kind of platform while it has no cursor', async () => {
  platform.intercept = () => ({ status: 503, body: { error: 'starting' } });
  await expect(testAgent(options).texts()).rejects.toMatchObject({ code: 'unavailable' });
  expect(platform.seen('activity.list')).toEqual([]);
});

it('rides out an outage', async () => {
  platform.intercept = () => ({ status: 502, body: 'bad gateway' });
  const agent = testAgent(options);
  await agent.start();
  await expect.poll(() => agent.logged.join()).toMatch(/Could not read the inbox.*502/);
  workspace.receive('after the outage');
  platform.intercept = undefined;
  await expect.poll(agent.texts).toEqual(['after the outage']);
});
