import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageSend, type InboxMessage } from '@ligand/contracts';
import { binPath, startHubProcess, type TestWorkspace } from '@ligand/testing';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';

const SENDERS = 4;
const TOTAL = 2000;
const HUB_KILLS = 2;
const AGENT_KILLS = 8;

/** Seeded points in the run, each with a delay that puts its kill in the middle of some work. */
function killPoints(count: number): Map<number, number> {
  const point = fc.tuple(fc.integer({ min: 1, max: TOTAL - 100 }), fc.nat(8));
  const lengths = { minLength: count, maxLength: count };
  const points = fc.uniqueArray(point, { ...lengths, selector: ([at]) => at });
  return new Map(fc.sample(fc.noBias(points), 1)[0]);
}

async function launchAgent({ env }: TestWorkspace) {
  const client = new Client({ name: 'e2e', version: '1.0.0' });
  const program = { command: process.execPath, args: [binPath('molecule-mcp')], env };
  const transport = new StdioClientTransport({ ...program, stderr: 'ignore' });
  await client.connect(transport);
  onTestFinished(() => client.close());
  const agent = {
    isKilled: false,
    kill() {
      if (transport.pid && !agent.isKilled) process.kill(transport.pid, 'SIGKILL');
      agent.isKilled = true;
    },
    async call<Result>(name: string, args: Record<string, unknown>): Promise<Result> {
      const { content, isError } = await client.callTool({ name, arguments: args });
      const text = content.map((part) => (part.type === 'text' ? part.text : '')).join('');
      if (isError) throw new Error(text);
      return JSON.parse(text) as Result;
    },
  };
  return agent;
}

test('no message is lost, out of order or back after its pop, as agent and hub are killed', async () => {
  const hub = await startHubProcess();
  onTestFinished(() => hub.stop());
  const workspace = await hub.join('survivor');
  const { params } = workspace;
  let agent = await launchAgent(workspace);

  const hubKills = killPoints(HUB_KILLS);
  let restarts = Promise.resolve();
  let accepted = 0;
  async function send(sender: number): Promise<void> {
    for (let number = 0; number < TOTAL / SENDERS; number++) {
      const body = messageSend({ text: `${sender}:${number}`, messageId: randomUUID() });
      const post = () => hub.admin.a2a.send({ params, body });
      // The same message again, as its sender cannot know whether the hub had stored it.
      await post().catch(() => restarts.then(post));
      const delayMs = hubKills.get(++accepted);
      if (delayMs === undefined) continue;
      await (restarts = restarts.then(() => sleep(delayMs)).then(() => hub.restart()));
    }
  }

  const agentKills = killPoints(AGENT_KILLS);
  const handled: string[] = [];
  const popped = new Set<string>();
  let launches = 1;
  async function handleOne(): Promise<void> {
    const wait = { timeout_secs: 50 };
    const { activity_id, text } = await agent.call<InboxMessage>('wait_for_message', wait);
    expect(activity_id, 'a message that never came').toBeDefined();
    expect(popped.has(activity_id), `${text} is back after its pop`).toBe(false);
    // One whose pop was cut short is rightly given again.
    if (handled.at(-1) !== activity_id) handled.push(activity_id);
    const delayMs = agentKills.get(handled.length);
    if (agentKills.delete(handled.length)) setTimeout(agent.kill, delayMs);
    expect(await agent.call('inbox_pop', { activity_id })).toEqual({ removed: true, activity_id });
    popped.add(activity_id);
  }
  async function consume(): Promise<void> {
    while (handled.length < TOTAL) {
      await handleOne().catch(async (error: Error) => {
        if (!agent.isKilled || error.name === 'AssertionError') throw error;
        agent = await launchAgent(workspace);
        launches++;
      });
    }
  }

  await Promise.all([consume(), ...Array.from({ length: SENDERS }, (_, sender) => send(sender))]);

  const logged: { id: string; text: string }[] = [];
  for await (const row of hub.admin.activity.list.all({ params, query: { type: 'a2a_receive' } }))
    logged.unshift({ id: row.id, text: /\d:\d+/.exec(JSON.stringify(row.request_body))![0] });
  expect(handled).toEqual(logged.map(({ id }) => id));
  for (let sender = 0; sender < SENDERS; sender++) {
    expect(logged.map(({ text }) => text).filter((text) => text.startsWith(`${sender}:`))).toEqual(
      Array.from({ length: TOTAL / SENDERS }, (_, number) => `${sender}:${number}`),
    );
  }
  expect(await agent.call('inbox_peek', {})).toEqual([]);
  expect(launches).toBeGreaterThan(AGENT_KILLS / 2);
}, 400_000);
