import { randomUUID } from 'node:crypto';
import { messageSend, type A2aRequest } from '@ligand/contracts';
import { startMoleculeStandIn, type SeenRequest, type StandInAnswer } from '@ligand/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { temporaryDir } from './support/fixtures.js';
import { startLocalAgent, wrapped } from './support/tool-caller.js';

const QUEUED = { status: 'queued', delivery_mode: 'poll', method: 'message/send' };
const ok = (body: unknown): StandInAnswer => ({ status: 200, body });
const messageIdOf = ({ body }: SeenRequest) => (body as A2aRequest).params?.message?.messageId;

async function joinMolecule() {
  const molecule = await startMoleculeStandIn();
  onTestFinished(() => molecule.stop());
  const [self, peer] = [molecule.addWorkspace(), molecule.addWorkspace()];
  const answers: Record<string, (request: SeenRequest) => StandInAnswer | undefined> = {
    'discovery.discover': () => ({ status: 503, body: { error: 'no URL', status: 'online' } }),
  };
  molecule.intercept = (request) => answers[request.operation]?.(request);
  const agent = await startLocalAgent({
    PLATFORM_URL: molecule.url,
    WORKSPACE_ID: self.id,
    MOLECULE_WORKSPACE_TOKEN: self.token,
    CONFIGS_DIR: await temporaryDir(),
  });
  return {
    molecule,
    answers,
    agent,
    task: { workspace_id: peer.id, task: 'Count the files' },
    peerReplies(in_reply_to: string | undefined, text: string) {
      const metadata = { in_reply_to, expects_reply: false };
      const request_body = messageSend({ text, messageId: randomUUID(), metadata });
      self.log.add({ source_id: peer.id, request_body });
    },
    completedRow: (delegation_id: string | undefined, response_preview: string) => ({
      id: randomUUID(),
      type: 'delegation',
      source_id: self.id,
      target_id: peer.id,
      summary: 'Delegation completed',
      status: 'completed',
      created_at: new Date().toISOString(),
      delegation_id,
      response_preview,
    }),
  };
}

test('the queued acknowledgement is not shown as the answer, and the reply is', async () => {
  const { agent, answers, completedRow, peerReplies } = await joinMolecule();
  const rows = ['other', 'mine'].map((id) => completedRow(id, JSON.stringify(QUEUED)));
  answers['delegations.list'] = () => ok(rows);
  const check = () => agent.json('check_task_status', { task_id: 'mine' });

  expect(await check()).toMatchObject({ delegation_id: 'mine', status: 'queued' });
  expect(await check()).not.toHaveProperty('response_preview');
  expect(await agent.text('check_task_status')).not.toContain('completed');

  peerReplies('mine', '12 files');
  await agent.text('wait_for_message');
  expect(await check()).toMatchObject({ status: 'completed', response_text: '12 files' });
});

test("a polling peer's reply is returned, and noted on the platform", async () => {
  const { molecule, agent, answers, task, peerReplies } = await joinMolecule();
  answers['a2a.send'] = (request) => void peerReplies(messageIdOf(request), '12 files');

  expect(await agent.text('delegate_task', task)).toBe(wrapped('delegate_task', '12 files'));

  const sent = molecule.seen('a2a.send')[0]!;
  const delegation_id = messageIdOf(sent);
  expect(sent.body).toMatchObject({ params: { message: { metadata: { delegation_id } } } });
  expect(molecule.seen('delegations.update')).toMatchObject([
    { params: { delegation_id }, body: { status: 'completed', response_preview: '12 files' } },
  ]);
});

test("a busy push peer's answer is read from the delegation", async () => {
  const { agent, answers, task, completedRow } = await joinMolecule();
  answers['a2a.send'] = (request) => {
    answers['delegations.list'] = () => ok([completedRow(messageIdOf(request), '12 files')]);
    return { status: 202, body: { queued: true, queue_id: 'q', queue_depth: 1, message: 'busy' } };
  };
  expect(await agent.text('delegate_task', task)).toBe(wrapped('delegate_task', '12 files'));
});

test('after 50 s without an answer, the result is an id to check', async () => {
  const { agent, answers, task } = await joinMolecule();
  onTestFinished(() => void vi.useRealTimers());
  answers['a2a.send'] = () => void vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 50_000 });

  expect(await agent.json('delegate_task', task)).toEqual({
    delegation_id: expect.any(String),
    workspace_id: task.workspace_id,
    status: 'queued',
    note: expect.stringContaining('has not answered yet'),
  });
});

test('an offline peer is not sent the task', async () => {
  const { molecule, agent, answers, task } = await joinMolecule();
  answers['discovery.discover'] = () => ok({ id: 'b', url: '', name: 'bob', status: 'offline' });

  expect(await agent.failure('delegate_task', task)).toMatch(/^Error: bob is offline/);
  expect(molecule.seen('a2a.send')).toEqual([]);
});

test('files are uploaded, then named in the message to the user', async () => {
  const { molecule, agent } = await joinMolecule();
  const args = { message: 'The test', attachments: [import.meta.filename] };

  expect(await agent.text('send_message_to_user', args)).toBe(
    'Message sent to user with 1 attachment(s)',
  );
  expect(molecule.seen('activity.notify')).toMatchObject([
    { body: { message: 'The test', attachments: [{ name: 'tools-through-molecule.test.ts' }] } },
  ]);
});

test('a removed workspace is told so, in JSON', async () => {
  const { agent, answers } = await joinMolecule();
  const removed_at = '2026-05-01T10:00:00Z';
  answers['workspaces.get'] = () => ({ status: 410, body: { error: 'gone', removed_at } });

  expect(JSON.parse(await agent.failure('get_workspace_info'))).toMatchObject({
    error: 'removed',
    id: expect.any(String),
    removed_at,
    hint: expect.stringContaining('new workspace'),
  });
});
