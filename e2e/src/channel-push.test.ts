import { createAgent, agentOptionsFromEnv } from '@ligand/agent';
import { runTool, toolRegistry } from '@ligand/contracts';
import {
  binPath,
  startHub,
  startProgram,
  type HostedHub,
  type TestWorkspace,
} from '@ligand/testing';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { Client as ClientV1 } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport as TransportV1 } from '@modelcontextprotocol/sdk/client/stdio.js';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { newTeam } from './support/fixtures.js';
import { INITIALIZE, line } from './support/json-rpc.js';

type Env = Record<string, string>;
type Push = { content: string; meta: Record<string, string> };

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub()));
afterAll(() => hub.stop());

const HOST = { name: 'host', version: '1' };
const launch = (env: Env) => ({ command: process.execPath, args: [binPath('molecule-mcp')], env });

async function connect(env: Env, protocol: '1.x' | '2.x' | '2026-07-28') {
  const pushes: Push[] = [];
  const client =
    protocol === '1.x'
      ? new ClientV1(HOST)
      : new Client(
          HOST,
          protocol === '2.x' ? {} : { versionNegotiation: { mode: { pin: protocol } } },
        );
  client.fallbackNotificationHandler = async ({
    method,
    params,
  }: {
    method: string;
    params?: unknown;
  }) => {
    if (method === 'notifications/claude/channel') pushes.push(params as Push);
  };
  if (client instanceof ClientV1) await client.connect(new TransportV1(launch(env)));
  else await client.connect(new StdioClientTransport(launch(env)));
  onTestFinished(() => client.close());
  await client.listTools();
  return { client, pushes };
}

test.for([
  ['claude-code', { error: { code: -32601 } }],
  ['another-host', { result: expect.anything() }],
] as const)(
  'only Claude Code is kept off the protocol in which it skips pushes: %s',
  async ([name, answer]) => {
    const server = startProgram('molecule-mcp', [], { env: (await hub.join(name)).env });
    const _meta = {
      'io.modelcontextprotocol/protocolVersion': '2026-07-28',
      'io.modelcontextprotocol/clientInfo': { name, version: '1' },
      'io.modelcontextprotocol/clientCapabilities': {},
    };
    server.child.stdin.end(line(1, 'server/discover', { _meta }));
    expect(JSON.parse((await server.ended).stdout)).toMatchObject(answer);
  },
);

async function send(from: TestWorkspace, to: TestWorkspace, task: string): Promise<void> {
  const agent = createAgent(agentOptionsFromEnv(from.env));
  const tool = toolRegistry.find(({ name }) => name === 'delegate_task_async')!;
  const result = await runTool(tool, agent.toolContext(), { workspace_id: to.id, task });
  expect(result.isError).toBe(false);
  await agent.stop();
}

async function pollingTeam() {
  const team = await newTeam(hub);
  for (const [name, { id, api }] of Object.entries(team))
    await api.registry.register({
      body: { id, url: '', agent_card: { name }, delivery_mode: 'poll' },
    });
  return team;
}

test.each(['1.x', '2.x', '2026-07-28'] as const)(
  'a %s host is pushed what waited and what arrives, in order, and the inbox keeps it all',
  async (protocol) => {
    const { alice, bob } = await pollingTeam();
    await send(alice, bob, 'stored');
    const earlier = createAgent(agentOptionsFromEnv(bob.env));
    expect(await earlier.inbox!.peek(5)).toHaveLength(1);
    await earlier.stop();
    await send(alice, bob, 'unfetched');

    const { client, pushes } = await connect(bob.env, protocol);
    await send(alice, bob, 'live');
    await expect
      .poll(() => pushes.map(({ content }) => content.split('\n')[1]))
      .toEqual(['stored', 'unfetched', 'live']);

    expect(client.getServerCapabilities()?.experimental).toEqual({ 'claude/channel': {} });
    expect(client.getInstructions()).toContain('<channel source="molecule"');
    expect(pushes[0]!.content).toContain(`[from alice (writer) · peer_id=${alice.id}]\n`);
    expect(pushes[0]!.meta).toMatchObject({
      kind: 'peer_agent',
      peer_name: 'alice',
      ts: expect.stringMatching(/^2/),
    });
    const { content } = await client.callTool({ name: 'inbox_peek', arguments: {} });
    expect(JSON.parse((content as { text: string }[])[0]!.text)).toMatchObject(
      pushes.map(({ meta }) => ({ activity_id: meta.activity_id })),
    );
  },
);

test('a push waits for the handshake, and names the workspace that it reached', async () => {
  const [{ alice, bob }, primary] = [await pollingTeam(), await hub.join('unrelated')];
  await send(alice, bob, 'early');
  const MOLECULE_WORKSPACES = JSON.stringify(
    [primary, bob].map(({ id, token }) => ({ id, token })),
  );
  const program = startProgram('molecule-mcp', [], { env: { ...bob.env, MOLECULE_WORKSPACES } });
  onTestFinished(async () => void (await program.stop()));
  program.child.stdin.write(INITIALIZE);
  await program.printed(/serverInfo/);
  await expect
    .poll(async () => (await primary.api.workspaces.get({ params: primary.params })).status)
    .toBe('online');
  expect(program.output.stdout).not.toContain('notifications/claude/channel');

  program.child.stdin.write(line(undefined, 'notifications/initialized'));
  const [push] = await program.printed(/^.*notifications\/claude\/channel.*\n/m);
  expect(JSON.parse(push).params.meta).toMatchObject({
    arrival_workspace_id: bob.id,
    peer_name: 'alice',
  });
});
