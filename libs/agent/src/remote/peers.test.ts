import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import type { AgentOptions } from '../index.js';
import { testAgent } from '../test-support/fixtures.js';
import { onMolecule } from '../test-support/serving.js';

/** An agent, and a peer whose own server answers as told. */
async function withPeer(answer: (response: ServerResponse) => unknown, more: AgentOptions = {}) {
  const { platform, workspace, options } = await onMolecule();
  const calls: IncomingHttpHeaders[] = [];
  const server = createServer((request, response) => {
    calls.push(request.headers);
    request.resume().on('end', () => answer(response));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { id } = platform.addWorkspace();
  platform.intercept = ({ operation, params }) =>
    operation === 'discovery.discover' && params.id === id
      ? { status: 200, body: { id, url, name: 'peer' } }
      : undefined;
  return { platform, workspace, calls, id, url, agent: testAgent({ ...options, ...more }) };
}

it('calls a peer directly, and gives it no token', async () => {
  const { agent, id, calls, workspace } = await withPeer((out) => out.end('{"result":"hello"}'));
  expect(await agent.callPeer(id, 'hi', { direct: true })).toEqual({
    outcome: 'answered',
    text: 'hello',
    response: { result: 'hello' },
  });
  expect(calls[0]?.['x-workspace-id']).toBe(workspace.id);
  expect(JSON.stringify(calls)).not.toContain(workspace.token);
  expect((await agent.callPeer(id, 'hi')).outcome).toBe('queued');
  expect(calls).toHaveLength(1);
});

it.each<[string, (out: ServerResponse) => unknown, number?]>([
  ['peer_refused', (out) => out.writeHead(403).end()],
  ['timeout', () => undefined, 50],
  ['agent_answer_unusable', (out) => out.end(JSON.stringify({ result: 'x'.repeat(11 * 2 ** 20) }))],
])('does not resend after %s', async (code, answer, timeoutMs) => {
  const { agent, id, platform } = await withPeer(answer);
  await expect(agent.callPeer(id, 'hi', { direct: true, timeoutMs })).rejects.toMatchObject({
    code,
  });
  expect(platform.seen('a2a.send')).toEqual([]);
});

it.each([307, 502])('goes through the platform after a %i, and forgets the URL', async (status) => {
  const { agent, id, platform, calls } = await withPeer((out) =>
    out.writeHead(status, { location: '/elsewhere' }).end(),
  );
  expect((await agent.callPeer(id, 'hi', { direct: true })).outcome).toBe('queued');
  expect(calls).toHaveLength(1);
  await agent.discoverPeer(id);
  expect(platform.seen('discovery.discover')).toHaveLength(2);
});

it.each([
  [undefined, 2],
  [0, 3],
])('caches a URL for %s ms', async (urlCacheTtlMs, lookups) => {
  const { agent, id, url, platform } = await withPeer(() => undefined, { urlCacheTtlMs });
  expect([await agent.discoverPeer(id), await agent.discoverPeer(id)]).toEqual([url, url]);
  agent.invalidatePeerUrl(id);
  await agent.discoverPeer(id);
  expect(platform.seen('discovery.discover')).toHaveLength(lookups);
  expect(await agent.discoverPeer(crypto.randomUUID())).toBeUndefined();
});

it('delegates from its own path, with a key that depends on the target', async () => {
  const { platform, workspace, options } = await onMolecule();
  const body = { status: 'delegated', delegation_id: 'd', target_id: '' };
  platform.intercept = () => ({ status: 202, body });
  const agent = testAgent(options);
  const [one, two] = [crypto.randomUUID(), crypto.randomUUID()];
  for (const peerId of [one, one, two]) await agent.delegateAsync(peerId, 'task');
  const [first, again, other] = platform.seen('delegations.create');
  expect(first).toMatchObject({ params: { id: workspace.id }, body: { target_id: one } });
  expect(again?.body.idempotency_key).toBe(first?.body.idempotency_key);
  expect(other?.body.idempotency_key).not.toBe(first?.body.idempotency_key);
});

it('leaves an unanswered delegation open, and refuses bad ones', async () => {
  const { agent, id, workspace } = await withPeer(() => undefined);
  expect((await agent.delegate(id, 'task', { timeoutMs: 0 })).outcome).toBe('open');
  await expect(agent.delegate(workspace.id, 'task')).rejects.toThrow('yourself');
  await expect(agent.delegate('alice', 'task')).rejects.toThrow('UUID');
  await expect(agent.delegate(id, ' ')).rejects.toThrow('blank');
});
