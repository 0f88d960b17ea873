import { createAgent } from '@ligand/agent';
import { defineTool, renderPrompt, toolRegistry } from '@ligand/contracts';
import { createTools } from '@ligand/langchain-adapter';
import { createMcpServer } from '@ligand/mcp-adapter';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { expect, onTestFinished, test } from 'vitest';
import * as z from 'zod';
import { a2a } from './support/a2a.js';
import { serveForTest, temporaryDir } from './support/fixtures.js';

const ID = '0b9f7c1e-52aa-4c0d-9e11-3f6a8d2b7c44';

// The one file...
const signOff = defineTool({
  name: 'sign_off',
  short: 'Sign some words with your own ID.',
  whenToUse: 'Use it to end a report.',
  section: 'a2a',
  input: z.object({ words: z.string(), times: z.int().optional() }),
  hints: { readOnly: true, destructive: false, idempotent: true },
  run: async (context, { words, times = 1 }) => `${words.repeat(times)} ${context.membership().id}`,
});
// ...and the one line.
const tools = [...toolRegistry, signOff];

const ARGS = { words: 'bye', times: '2' };
const SIGNED = `byebye ${ID}`;

async function settings() {
  const platformUrl = await serveForTest((_request, response) => response.writeHead(404).end());
  return { platformUrl, workspaceId: ID, token: 'a-token', stateDir: await temporaryDir() };
}

test('MCP lists and runs it', async () => {
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  await createMcpServer(createAgent(await settings()), { tools }).connect(serverSide);
  const client = new Client({ name: 'test', version: '1.0.0' });
  await client.connect(clientSide);
  onTestFinished(() => client.close());

  expect((await client.listTools()).tools.at(-1)).toMatchObject({ name: 'sign_off' });
  const { content } = await client.callTool({ name: 'sign_off', arguments: ARGS });
  expect(content).toEqual([{ type: 'text', text: SIGNED }]);
});

test('LangChain lists and runs it', async () => {
  const made = await createTools({ agent: createAgent(await settings()), tools });
  expect(await made.find(({ name }) => name === 'sign_off')?.invoke(ARGS)).toBe(SIGNED);
});

test('the CLI lists and runs it', async () => {
  const { platformUrl, token, stateDir } = await settings();
  const env = {
    PLATFORM_URL: platformUrl,
    WORKSPACE_ID: ID,
    MOLECULE_WORKSPACE_TOKEN: token,
    CONFIGS_DIR: stateDir,
  };
  const run = async (...argv: string[]) => (await a2a({ env }, argv, { tools })).stdout;

  expect(await run('--help')).toContain(signOff.short);
  expect(await run('sign-off', '--words', 'bye', '--times', '2')).toBe(`${SIGNED}\n`);
  expect(JSON.parse(await run('sign-off', '--words', 'a', '--json'))).toEqual({ text: `a ${ID}` });
});

test('the prompts describe it', () => {
  expect(renderPrompt('a2a', { tools })).toContain('### sign_off\nUse it to end a report.');
  expect(renderPrompt('cli', { tools })).toContain('`a2a sign-off --words <value> [--times <n>]`');
});
