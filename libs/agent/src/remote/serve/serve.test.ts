import { once } from 'node:events';
import { expect, it } from 'vitest';
import type { InboxMessage } from '@ligand/contracts';
import { numbered, testAgent } from '../../test-support/fixtures.js';
import { onMolecule, serving } from '../../test-support/serving.js';

it('reads real rows oldest first, and not its own replies', async () => {
  const { platform, workspace, options } = await onMolecule();
  const peer = platform.addWorkspace();
  workspace.receive('one');
  workspace.receive('two', { source_id: peer.id });
  const agent = testAgent(options);
  const heard: string[] = [];
  await serving(agent, ({ kind, text }) => `reply ${heard.push(`${kind} ${text}`)}`);
  await expect.poll(() => peer.log.rows).toHaveLength(1);
  workspace.receive('three');
  await expect.poll(() => platform.seen('activity.notify')).toHaveLength(2);
  expect(heard).toEqual(['canvas_user one', 'peer_agent two', 'canvas_user three']);
  expect(platform.seen('activity.notify')[0]?.body.in_reply_to).toBe(workspace.log.rows[0]?.id);
});

it('repeats nothing after a stop within a batch, or after a 410', async () => {
  const { platform, workspace, options } = await onMolecule();
  for (const text of numbered(4)) workspace.receive(text);
  const heard: string[] = [];
  const first = testAgent(options);
  const end = first.serve(async ({ text }) => {
    if (heard.push(text) === 2) await first.stop();
    return 'done';
  });
  expect([await end, ...heard]).toEqual(['stopped', 'm0', 'm1']);
  platform.intercept = ({ query }) => {
    if (!query.since_id) return undefined;
    platform.intercept = undefined;
    return { status: 410, body: {} };
  };
  await serving(testAgent(options), ({ text }) => void heard.push(text));
  await expect.poll(() => platform.intercept).toBeUndefined();
  workspace.receive('m4');
  await expect.poll(() => heard).toEqual(numbered(5));
});

it('retries a reply without the handler, pops only then, and serves others meanwhile', async () => {
  const { platform, workspace, options } = await onMolecule();
  const peer = platform.addWorkspace();
  platform.intercept = ({ operation }) =>
    operation === 'activity.notify' ? { status: 404, body: {} } : undefined;
  workspace.receive('a');
  workspace.receive('b');
  workspace.receive('c', { source_id: peer.id });
  const agent = testAgent(options);
  const heard: string[] = [];
  await serving(agent, ({ text }) => `${text}${heard.push(text)}`);
  await expect.poll(() => peer.log.rows).toHaveLength(1);
  await expect.poll(agent.texts).toEqual(['a', 'b']);
  platform.intercept = undefined;
  await expect.poll(agent.texts).toEqual([]);
  const sent = workspace.log.rows.filter(({ method }) => method === 'notify');
  expect(sent.map((row) => row.response_body)).toEqual([{ result: 'a1' }, { result: 'b2' }]);
  expect(heard).toEqual(['a', 'b', 'c']);
});

it('drops the reply to a peer that is gone, and replaces one that is too large', async () => {
  const { platform, workspace, options } = await onMolecule();
  platform.intercept = ({ operation, body }) => {
    if (operation === 'discovery.peers') return { status: 200, body: [] };
    return body.message === 'huge' ? { status: 413, body: {} } : undefined;
  };
  workspace.receive('from nobody', { source_id: crypto.randomUUID() });
  workspace.receive('from the user');
  const agent = testAgent(options);
  await serving(agent, () => 'huge');
  await expect
    .poll(() => platform.seen('activity.notify')[1]?.body.message)
    .toMatch(/^Agent error/);
  await expect.poll(agent.texts).toEqual([]);
  expect(agent.logged.join()).toContain('dropped');
});

it('beats during a slow handler, ends only on a real removal, and keeps the message', async () => {
  const { platform, workspace, options } = await onMolecule();
  workspace.receive('slow');
  const agent = testAgent({ ...options, heartbeatIntervalMs: 10 });
  const { end } = await serving(
    agent,
    async (_, { signal }) => {
      await once(signal, 'abort');
      signal.throwIfAborted();
    },
    { statePollIntervalMs: 10 },
  );
  const busy = () => platform.seen('registry.heartbeat').filter(({ body }) => body.active_tasks);
  await expect.poll(() => busy().length).toBeGreaterThan(2);
  // The stand-in answers these with a bare 404.
  await expect.poll(() => platform.seen('lifecycle.state').length).toBeGreaterThan(2);
  const body = { workspace_id: workspace.id, deleted: true };
  platform.intercept = ({ operation }) =>
    operation === 'lifecycle.state' ? { status: 404, body } : undefined;
  expect(await end).toBe('removed');
  expect(await agent.texts()).toEqual(['slow']);
  expect(platform.seen('activity.notify')).toEqual([]);
});

it('rejects when Molecule revokes the token, as that is not a removal', async () => {
  const { workspace, platform, options } = await onMolecule();
  const { end } = await serving(testAgent(options), () => undefined);
  platform.intercept = ({ params }) =>
    params.id === workspace.id ? { status: 401, body: {} } : undefined;
  await expect(end).rejects.toMatchObject({ code: 'unauthorized' });
});

it('answers a question from the peer that it waits for, and sees that peer fail', async () => {
  const { platform, workspace, options } = await onMolecule();
  const { id, token } = platform.addWorkspace();
  const [boss, worker] = [testAgent(options), testAgent({ ...options, workspaceId: id, token })];
  const ask = async (agent: typeof boss, peerId: string, { text }: Pick<InboxMessage, 'text'>) => {
    const result = await agent.delegate(peerId, text);
    return result.outcome === 'answered' ? result.text : result.outcome;
  };
  await serving(boss, (message) => (message.peer_id ? 'blue' : ask(boss, id, message)));
  await serving(worker, async ({ text, peer_id }) => {
    if (text === 'fail') throw new Error('no');
    return `painted ${await ask(worker, peer_id, { text: 'which colour?' })}`;
  });
  workspace.receive('paint');
  workspace.receive('fail');
  await expect
    .poll(() => platform.seen('activity.notify').map(({ body }) => body.message))
    .toEqual(['painted blue', 'failed']);
});

it('serves each of several workspaces as itself', async () => {
  const { platform, workspace, options } = await onMolecule();
  const other = platform.addWorkspace();
  other.receive('hello');
  const agent = testAgent({ ...options, workspaces: [workspace, other] });
  await serving(agent, () => agent.sendToUser('working'));
  await expect.poll(() => other.log.rows).toHaveLength(2);
  expect(workspace.log.rows).toEqual([]);
});

it('refuses bad options, a refused push URL and a second call', async () => {
  const { platform, options } = await onMolecule();
  const agent = testAgent(options);
  const handler = () => undefined;
  await expect(
    agent.serve(handler, { push: { url: 'x' }, statePollIntervalMs: 0 }),
  ).rejects.toThrow(/statePollIntervalMs.*push.url/);
  expect(await agent.serve(handler, { signal: AbortSignal.abort() })).toBe('stopped');
  expect(platform.seen()).toEqual([]);
  platform.intercept = () => ({ status: 400, body: { error: 'private address' } });
  await expect(agent.serve(handler, { push: {} })).rejects.toThrow('private address');
  platform.intercept = undefined;
  await serving(agent, handler);
  await expect(agent.serve(handler)).rejects.toMatchObject({ code: 'already_serving' });
});
