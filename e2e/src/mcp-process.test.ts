import { randomUUID } from 'node:crypto';
import type { RequestListener } from 'node:http';
import { toolRegistry } from '@ligand/contracts';
import { runProgram, startProgram } from '@ligand/testing';
import { expect, test } from 'vitest';
import { serveForTest, temporaryDir } from './support/fixtures.js';

const TOKEN = 'a-test-token';
const neverAnswers: RequestListener = () => undefined;
const line = (id: number, method: string, params = {}) =>
  `${JSON.stringify({ jsonrpc: '2.0', id, method, params })}\n`;
const INITIALIZE = line(1, 'initialize', {
  protocolVersion: '2024-11-05',
  capabilities: {},
  clientInfo: { name: 'e2e', version: '1.0.0' },
});

async function envFor(platform: RequestListener) {
  const CONFIGS_DIR = await temporaryDir();
  const identity = { WORKSPACE_ID: randomUUID(), MOLECULE_WORKSPACE_TOKEN: TOKEN };
  return { PLATFORM_URL: await serveForTest(platform), CONFIGS_DIR, ...identity };
}

test('it answers piped requests while the platform hangs, and exits 0 at their end', async () => {
  const longWait = { name: 'wait_for_message', arguments: { timeout_secs: 300 } };
  const input = `${INITIALIZE}\nnot json\n${line(2, 'tools/call', longWait)}${line(3, 'tools/list')}${line(4, 'no/such')}`;

  const { code, stdout } = await runProgram('molecule-mcp', [], {
    env: await envFor(neverAnswers),
    input,
  });

  const answers = stdout
    .trimEnd()
    .split('\n')
    .map((text) => JSON.parse(text));
  const answerTo = (id: number) => answers.find((answer) => answer.id === id);
  expect(answerTo(1).result).toMatchObject({
    protocolVersion: '2024-11-05',
    capabilities: { tools: { listChanged: false } },
  });
  expect(answerTo(3).result.tools).toHaveLength(toolRegistry.length);
  expect(answerTo(4).error.code).toBe(-32601);
  expect(code).toBe(0);
});

test('it exits 0 on SIGTERM', async () => {
  const program = startProgram('molecule-mcp', [], { env: await envFor(neverAnswers) });
  program.child.stdin.write(INITIALIZE);
  await program.printed(/serverInfo/);
  expect((await program.stop('SIGTERM')).code).toBe(0);
});

test('it exits 2 and names every missing setting', async () => {
  const { CONFIGS_DIR } = await envFor(neverAnswers);
  const { code, stdout, stderr } = await runProgram('molecule-mcp', [], { env: { CONFIGS_DIR } });

  expect(stderr).toMatch(
    /^\[molecule-mcp\] .*PLATFORM_URL.*WORKSPACE_ID.*MOLECULE_WORKSPACE_TOKEN/,
  );
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
});

test('it exits 3 when its token is refused, with stdin still open', async () => {
  const env = await envFor((_request, response) => response.writeHead(401).end('{"error":"no"}'));
  const { code, stderr } = await startProgram('molecule-mcp', [], { env }).ended;

  expect(stderr).toContain('Tokens tab');
  expect(stderr).not.toContain(TOKEN);
  expect(code).toBe(3);
});
