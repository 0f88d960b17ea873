import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cp, mkdir, open, realpath, symlink, writeFile } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { dirname, join } from 'node:path';
import { text as readText } from 'node:stream/consumers';
import { toolRegistry } from '@ligand/contracts';
import { binPath, runProgram, startProgram, type Program } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { serveForTest, temporaryDir } from './support/fixtures.js';
import { INITIALIZE, line } from './support/json-rpc.js';

const TOKEN = 'a-test-token';
const neverAnswers: RequestListener = () => undefined;
const call = (id: number, name: string, args = {}) =>
  line(id, 'tools/call', { name, arguments: args });
const LONG_WAIT = call(2, 'wait_for_message', { timeout_secs: 300 });
const answersIn = (stdout: string) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((text) => JSON.parse(text));

async function envFor(platform: RequestListener) {
  const CONFIGS_DIR = await temporaryDir();
  const identity = { WORKSPACE_ID: randomUUID(), MOLECULE_WORKSPACE_TOKEN: TOKEN };
  return { PLATFORM_URL: await serveForTest(platform), CONFIGS_DIR, ...identity };
}

test('it answers piped requests while the platform hangs, and exits 0 at their end', async () => {
  const input = `${INITIALIZE}\nnot json\n${LONG_WAIT}${line(3, 'tools/list')}${line(4, 'no/such')}`;

  const { code, stdout } = await runProgram('molecule-mcp', [], {
    env: await envFor(neverAnswers),
    input,
  });

  const answers = answersIn(stdout);
  const answerTo = (id: number) => answers.find((answer) => answer.id === id);
  expect(answerTo(1).result).toMatchObject({
    protocolVersion: '2024-11-05',
    capabilities: { tools: { listChanged: false } },
  });
  expect(answerTo(3).result.tools).toHaveLength(toolRegistry.length);
  expect(answerTo(4).error.code).toBe(-32601);
  expect(code).toBe(0);
});

test('it reads a file as people save it, from a link in a path with spaces', async () => {
  const dir = join(await temporaryDir(), 'my tools');
  const [link, file] = [join(dir, 'molecule mcp'), join(dir, 'requests')];
  await mkdir(dir);
  await cp(dirname(dirname(await realpath(binPath('molecule-mcp')))), join(dir, 'package'), {
    recursive: true,
    filter: (path) => !/mcp-adapter.(src|node_modules)/.test(path),
  });
  await symlink(join(dir, 'package/bin/molecule-mcp.js'), link);
  const huge = line(2, 'ping', { padding: 'x'.repeat(17 * 1024 * 1024) });
  const ignored = `\r\n[]\n${line(undefined, 'no/such')}`;
  await writeFile(file, `\uFEFF${INITIALIZE}${ignored}${huge}${line(3, 'ping').trim()}`);
  const input = await open(file);
  onTestFinished(() => input.close());

  const child = spawn(process.execPath, [link], {
    env: await envFor(neverAnswers),
    stdio: [input.fd, 'pipe', 'ignore'],
  });
  const [stdout, [code]] = await Promise.all([readText(child.stdout!), once(child, 'close')]);

  expect(answersIn(stdout).sort((one, other) => (one.id ?? 0) - (other.id ?? 0))).toMatchObject([
    { error: { code: -32600, message: expect.stringContaining('more than') } },
    { id: 1, result: {} },
    { id: 3, result: {} },
  ]);
  expect(code).toBe(0);
});

test('stray prints stay off stdout, split characters survive, and a cancelled call is silent', async () => {
  const noisy = "process.on('SIGUSR2',()=>console.log('noise'))";
  const NODE_OPTIONS = `--import="data:text/javascript,${noisy}"`;
  const program = startProgram('molecule-mcp', [], {
    env: { ...(await envFor(neverAnswers)), NODE_OPTIONS },
  });
  const request = Buffer.from(call(3, '😀'));
  const middle = request.indexOf('😀') + 2;
  program.child.stdin.write(
    Buffer.concat([Buffer.from(INITIALIZE + LONG_WAIT), request.subarray(0, middle)]),
  );
  await program.printed(/serverInfo/);
  program.child.kill('SIGUSR2');
  await program.printed(/noise/);
  program.child.stdin.write(request.subarray(middle));
  program.child.stdin.end(
    line(undefined, 'notifications/cancelled', { requestId: 2 }) + call(4, 'inbox_pop'),
  );

  const { code, stdout } = await program.ended;
  expect(answersIn(stdout)).toMatchObject([
    { id: 1 },
    { id: 3, error: { message: expect.stringContaining('named 😀.') } },
    { id: 4, result: { isError: true } },
  ]);
  expect(code).toBe(0);
});

test.each<[string, (program: Program) => unknown]>([
  ['the end of stdin', ({ child }) => child.stdin.end()],
  ['SIGTERM', ({ child }) => child.kill('SIGTERM')],
  ['SIGINT', ({ child }) => child.kill('SIGINT')],
  [
    'a closed stdout',
    ({ child }) => {
      child.stdout.destroy();
      child.stderr.destroy();
      child.stdin.write(line(6, 'ping'));
    },
  ],
])('it exits 0 on %s, with calls under way', async (_cause, end) => {
  const program = startProgram('molecule-mcp', [], { env: await envFor(neverAnswers) });
  const delegation = call(3, 'delegate_task', { workspace_id: randomUUID(), task: 'Think' });
  program.child.stdin.write(
    INITIALIZE + LONG_WAIT + delegation + call(4, 'inbox_peek') + line(5, 'ping'),
  );
  await program.printed(/"id":5/);
  end(program);
  expect((await program.ended).code).toBe(0);
});

test.each([
  ['--help', /^Usage: molecule-mcp[^]*PLATFORM_URL/],
  ['--version', /^\d+\.\d+\.\d+\n$/],
])('%s needs no settings', async (flag, printed) => {
  const stdout = expect.stringMatching(printed);
  expect(await runProgram('molecule-mcp', [flag])).toEqual({ code: 0, stdout, stderr: '' });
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
