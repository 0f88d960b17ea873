import { createHash, randomUUID } from 'node:crypto';
import { messageSend } from '@ligand/contracts';
import { startHub, type HostedHub } from '@ligand/testing';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { temporaryDir, testAgent } from '../test-support/fixtures.js';
import { onMolecule, serving } from '../test-support/serving.js';
import { createLedgerHooks } from './index.js';

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub({ env: { AUDIT_LEDGER_SALT: 'secret' } })));
afterAll(() => hub.stop());

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

function listening() {
  const logged: string[] = [];
  const log = (line: string) => void logged.push(line);
  return { logged, logger: { info: log, warn: log, error: log } };
}

async function join() {
  const { id: workspaceId, token, params, api } = await hub.join('audited');
  const options = { platformUrl: hub.url, workspaceId, token, stateDir: temporaryDir() };
  return { options, params, ledger: () => api.audit.list({ params }) };
}

it('records hashes in order, once each, though answers get lost', async () => {
  const { options, ledger } = await join();
  const bodies: string[] = [];
  const lossy: typeof fetch = async (input, init) => {
    const request = new Request(input, init);
    bodies.push(await request.clone().text());
    const response = await fetch(request);
    if (bodies.length > 4) return response;
    return new Response('', { status: 503, headers: { 'retry-after': '0' } });
  };
  const { logger, logged } = listening();
  const more = { sessionId: 's1', humanOversightFlag: true, fetch: lossy, logger };
  const hooks = createLedgerHooks({ ...options, ...more });
  const loop: Record<string, unknown> = {};
  loop.self = loop;
  hooks.onTaskStart('private question');
  hooks.onLlmCall('model', Buffer.from('prompt'), loop, { riskFlag: true });
  hooks.onToolCall('search', { q: 'é', n: 1 }, null);
  hooks.onTaskEnd('answer', { humanOversightFlag: false });
  await expect.poll(() => bodies.length).toBe(5);
  await hooks.close();

  expect(await ledger()).toMatchObject({
    chain_valid: true,
    events: [
      { input_hash: sha256('private question'), human_oversight_flag: true },
      { operation: 'llm_call', input_hash: sha256('prompt'), output_hash: null, risk_flag: true },
      { model_used: 'search', input_hash: sha256('{"n":1,"q":"\\u00e9"}'), output_hash: null },
      { agent_id: options.workspaceId, output_hash: sha256('answer'), human_oversight_flag: false },
    ],
  });
  expect(bodies.join()).not.toContain('private');
  expect(logged.join()).toContain('no hash of its content');
});

it('only warns where there is no ledger', async () => {
  const { logger, logged } = listening();
  const hooks = createLedgerHooks({ ...(await onMolecule()).options, sessionId: 's1', logger });
  hooks.onTaskStart('question');
  await hooks.close();
  hooks.onTaskEnd('answer');
  expect(logged.join('\n')).toMatch(/not being recorded.*\n.*recorded: 1\.\n.*is closed/);
});

it('records the tasks that are served, and flags one that fails', async () => {
  const { options, params, ledger } = await join();
  const agent = testAgent(options);
  await serving(
    agent,
    ({ text }, context) => {
      if (text === 'bad') throw new Error('no');
      context.ledger?.onToolCall('shout', text, 'GOOD');
      return 'GOOD';
    },
    { audit: { agentId: 'shouter' } },
  );
  for (const text of ['good', 'bad']) {
    await hub.admin.a2a.send({ params, body: messageSend({ text, messageId: randomUUID() }) });
  }
  await expect.poll(async () => (await ledger()).total).toBe(5);
  expect((await ledger()).events).toMatchObject([
    { operation: 'task_start', agent_id: 'shouter', input_hash: sha256('good') },
    { operation: 'tool_call' },
    { operation: 'task_end', output_hash: sha256('GOOD'), risk_flag: false },
    { operation: 'task_start' },
    { operation: 'task_end', output_hash: null, risk_flag: true },
  ]);
});
