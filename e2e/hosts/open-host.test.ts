import { execFileSync } from 'node:child_process';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { messageSend } from '@ligand/contracts';
import { runProgram, startHubProcess, type HubProcess, type Program } from '@ligand/testing';
import { afterAll, beforeAll, expect, onTestFailed, test } from 'vitest';
import {
  createSandbox,
  openHost,
  startHost,
  startModel,
  type Model,
  type Sandbox,
  type Script,
} from './test-support/index.js';

let hub: HubProcess;
beforeAll(async () => void (hub = await startHubProcess()));
afterAll(() => hub.stop());

const SCRIPTS: Script[] = [
  {
    when: /who are you/,
    steps: [
      { call: 'get_workspace_info' },
      ({ results }) => ({ say: `I am ${/"name": ?"(.*?)"/.exec(results[0])?.[1]}.` }),
    ],
  },
  {
    when: /Your team has sent you a message/,
    steps: [
      { call: 'inbox_peek' },
      ({ results: [inbox] }) => ({
        call: 'reply_to_message',
        args: {
          activity_id: /activity_id\W+([\w-]+)/.exec(inbox)?.[1],
          text: `pong ${/ping (\d)/.exec(inbox)?.[1]}`,
        },
      }),
      { say: 'Answered.' },
    ],
  },
];

async function ligandJoin({ env }: Sandbox, cwd: string, ...args: string[]) {
  const joined = await runProgram('ligand', ['join', ...args, '--data', hub.dataDir, '--json'], {
    env,
    cwd,
  });
  expect(joined.stderr).toBe('');
  return JSON.parse(joined.stdout);
}

function showOnFailure({ output }: Program, { requests }: Model) {
  const screen = () => stripVTControlCharacters(output.stdout).replace(/\s+/g, ' ').slice(-1500);
  onTestFailed(() => console.error(screen(), requests.at(-1)?.results));
}

/** Writes to an agent as the user, and waits for its answer. */
async function expectAnswer(id: string, round: number) {
  const params = { id };
  await hub.admin.a2a.send({
    params,
    body: messageSend({ text: `ping ${round}`, messageId: `m${round}` }),
  });
  const log = async () => JSON.stringify(await hub.admin.activity.list({ params }));
  await expect.poll(log, { interval: 250 }).toContain(`pong ${round}`);
}

test('an idle Claude Code is woken, again and again, and costs nothing meanwhile', async () => {
  const model = await startModel(SCRIPTS);
  const sandbox = await createSandbox(model);
  const { env, project: cwd } = sandbox;
  const { id } = await ligandJoin(sandbox, cwd, 'claude', '--host', 'claude');
  showOnFailure(openHost('claude', ['--permission-mode', 'default'], { env, cwd }), model);
  const status = async () => (await hub.admin.workspaces.get({ params: { id } })).status;
  await expect.poll(status, { interval: 250 }).toBe('online');
  const turns = () =>
    model.requests.filter(({ tools, results }) => tools.length > 0 && results.length === 0);
  expect(turns()).toEqual([]);

  for (const round of [1, 2]) {
    await expectAnswer(id, round);
    await expect
      .poll(() => model.requests.filter(({ results }) => results.length === 2))
      .toHaveLength(round);
  }
  expect(turns()).toHaveLength(2);
});

test("in one repository each folder's Claude Code is its own agent, and `claude -p` still ends", async () => {
  const model = await startModel(SCRIPTS);
  const sandbox = await createSandbox(model);
  const { env, project, home } = sandbox;
  const inner = join(project, "it's a folder");
  await mkdir(inner);
  execFileSync('git', ['init', '--quiet'], { env, cwd: project });
  await ligandJoin(sandbox, project, 'outer', '--host', 'claude');
  await ligandJoin(sandbox, inner, 'inner', '--host', 'claude');

  const debugFile = join(home, 'debug.log');
  for (const [cwd, name] of [
    [inner, 'inner'],
    [project, 'outer'],
  ]) {
    const args = ['--permission-mode', 'default', '--debug-file', debugFile, '-p', 'who are you'];
    const claude = startHost('claude', args, { env, cwd });
    claude.child.stdin.end();
    expect((await claude.ended).stdout).toBe(`I am ${name}.\n`);
    expect(model.requests.at(-1)!.tools.filter((tool) => tool.endsWith('list_peers'))).toHaveLength(
      1,
    );
  }
  // Under a later version Claude Code would skip the channel's pushes.
  expect(await readFile(debugFile, 'utf8')).toMatch(
    /"ligand".*"negotiatedProtocolVersion":"2025-11-25"/,
  );
});

test('the set-up that is printed for Claude Code works as it is', async () => {
  const { env, project: cwd } = await createSandbox(await startModel(SCRIPTS));
  const { stdout } = await runProgram('ligand', ['join', 'pasted', '--data', hub.dataDir], { env });
  const [, file, json, command] = /save this as (\S+)[^]*?^(\{[^]*?^\})[^]*?^claude (.*)/m.exec(
    stdout,
  )!;
  await writeFile(join(cwd, file), json);
  const args = ['-p', 'who are you', '--permission-mode', 'default', ...command.split(' ')];
  const claude = startHost('claude', args, { env, cwd });
  claude.child.stdin.end();
  expect((await claude.ended).stdout).toBe('I am pasted.\n');
});

test.for([
  ['codex', ['who are you']],
  ['gemini', ['--prompt-interactive', 'who are you']],
  ['opencode', ['--prompt', 'who are you']],
] as const)(
  '%s uses the tools unasked, and is woken after its first turn',
  async ([name, args]) => {
    const model = await startModel(SCRIPTS);
    const sandbox = await createSandbox(model);
    const { env, project: cwd } = sandbox;
    const { id } = await ligandJoin(sandbox, cwd, name, '--host', name);
    showOnFailure(openHost(name, [...args], { env, cwd }), model);
    const results = () => model.requests.flatMap((request) => request.results).join();
    await expect.poll(results, { timeout: 120_000 }).toContain(id);
    await expectAnswer(id, 1);
    await expect.poll(() => model.requests.some(({ results }) => results.length === 2)).toBe(true);
    await expectAnswer(id, 2);
  },
);

test('`gemini -p` still ends in a folder that is set up', async () => {
  const sandbox = await createSandbox(await startModel(SCRIPTS));
  const { env, project: cwd } = sandbox;
  await ligandJoin(sandbox, cwd, 'scripted', '--host', 'gemini');
  const gemini = openHost('gemini', ['-p', 'who are you'], { env, cwd });
  expect((await gemini.ended).stdout).toContain('I am scripted.');
});

test("a Codex that a runner starts does not get the tools of the folder's agent", async () => {
  const sandbox = await createSandbox(await startModel(SCRIPTS));
  const { env, project: cwd } = sandbox;
  await ligandJoin(sandbox, cwd, 'resident', '--host', 'codex');
  const args = ['exec', '--skip-git-repo-check', 'who are you'];
  const codex = startHost('codex', args, { env: { ...env, LIGAND_RUNNER: '1' }, cwd });
  codex.child.stdin.end();
  expect((await codex.ended).stdout).toContain('The model has no tool get_workspace_info');
});
