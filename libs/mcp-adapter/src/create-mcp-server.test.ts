import { once } from 'node:events';
import { defineTool, toolRegistry, type ToolContext } from '@ligand/contracts';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { Tiktoken } from 'js-tiktoken/lite';
import o200k from 'js-tiktoken/ranks/o200k_base';
import { expect, onTestFinished, test } from 'vitest';
import { createMcpServer, type McpServerOptions } from './create-mcp-server.js';

async function connect(options?: McpServerOptions): Promise<Client> {
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  const source = { toolContext: (signal: AbortSignal) => ({ signal }) as ToolContext };
  await createMcpServer(source, options).connect(serverSide);
  const client = new Client({ name: 'test', version: '1.0.0' });
  await client.connect(clientSide);
  onTestFinished(() => client.close());
  return client;
}

test('it lists the registry, with the hints as annotations', async () => {
  const { tools } = await (await connect()).listTools();
  const annotationsOf = (name: string) => tools.find((tool) => tool.name === name)?.annotations;

  expect(tools.map(({ name, description }) => [name, description])).toEqual(
    toolRegistry.map(({ name, short }) => [name, short]),
  );
  expect(annotationsOf('list_peers')).toEqual({ readOnlyHint: true });
  expect(annotationsOf('inbox_pop')).toEqual({ destructiveHint: true, idempotentHint: true });
  expect(annotationsOf('delegate_task')).toEqual({ destructiveHint: false, idempotentHint: false });
});

test('the list costs a model at most 2,600 tokens', async () => {
  const { tools } = await (await connect()).listTools();
  const tokens = new Tiktoken(o200k).encode(JSON.stringify(tools)).length;
  expect(tokens).toBeLessThanOrEqual(2600);
});

test('a failure is a result with isError, and an unknown tool is a protocol error', async () => {
  const client = await connect();

  expect(await client.callTool({ name: 'inbox_peek' })).toMatchObject({
    isError: true,
    content: [{ type: 'text', text: expect.stringMatching(/^Error: The inbox is not enabled/) }],
  });
  await expect(client.callTool({ name: 'nothing' })).rejects.toMatchObject({ code: -32602 });
});

test("cancelling a call aborts the tool's signal", async () => {
  const signals: AbortSignal[] = [];
  const hang = defineTool({
    ...toolRegistry.find(({ name }) => name === 'list_peers')!,
    async run({ signal }) {
      signals.push(signal!);
      await once(signal!, 'abort');
      return 'too late';
    },
  });
  const client = await connect({ tools: [hang] });
  const cancel = new AbortController();
  const call = client.callTool({ name: hang.name }, { signal: cancel.signal });
  await expect.poll(() => signals[0]?.aborted).toBe(false);

  cancel.abort();

  await expect(call).rejects.toThrow();
  await expect.poll(() => signals[0]?.aborted).toBe(true);
});

test('the instructions advise a wait each turn, unless that is turned off', async () => {
  expect((await connect()).getInstructions()).toContain('wait_for_message(timeout_secs=2)');
  expect((await connect({ pollSecs: 0 })).getInstructions()).not.toContain('wait_for_message');
});
