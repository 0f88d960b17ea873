import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findHosts } from '@ligand/runner';
import { expect, test } from 'vitest';
import pinned from './pinned.json' with { type: 'json' };
import { createSandbox, startModel, writeFile, type Seen } from './test-support/index.js';
import { commitTeamFile, programsIn, startLigand, unsandboxed } from './test-support/team.js';

/** Longer than `delegate_task` waits. */
const CODING_MS = 51_000;

const idOf = (name: string, { system, texts }: Seen) =>
  new RegExp(`- ${name} \\(([\\w-]+)\\)`).exec([system, ...texts].join())?.[1];
const delegate = (name: string, task: string) => (seen: Seen) => ({
  call: 'delegate_task',
  args: { workspace_id: idOf(name, seen), task },
});

test('a Claude Code lead has a job coded by Codex and reviewed by Gemini CLI', async () => {
  const model = await startModel([
    {
      when: /Add a greeting/,
      steps: [delegate('coder', 'Write greeting.txt'), { say: 'The coder is at work.' }],
    },
    {
      when: /Write greeting\.txt/,
      steps: [
        unsandboxed(writeFile('greeting.txt', 'Hello')),
        () => sleep(CODING_MS, { say: 'The patch is ready.' }),
      ],
    },
    {
      when: /The patch is ready/,
      steps: [
        delegate('reviewer', 'Review the greeting'),
        ({ results }) => ({
          say: results[0]!.includes('No faults') ? 'Added and reviewed.' : 'Waiting.',
        }),
      ],
    },
    { when: /Review the greeting/, steps: [{ say: 'No faults.' }] },
    // On a slow machine the review comes late too.
    { when: /No faults/, steps: [{ say: 'Added and reviewed.' }] },
  ]);
  const sandbox = await createSandbox(model);
  const { project, env } = sandbox;
  commitTeamFile(
    sandbox,
    `name: Shop
workspaces:
  - name: lead
    runtime: claude-code
    children:
      - { name: coder, runtime: codex, worktree: true }
      - { name: reviewer, runtime: gemini }`,
  );
  const ligand = (...args: string[]) => startLigand(sandbox, args);

  const up = ligand('up', '--port', '0');
  await up.printed(/Shop is up/);
  const ask = ligand('ask', 'lead', 'Add a greeting');
  const [, approvalId] = await up.printed(/coder: It waits for `ligand approve (\S+)`/);
  const worktree = join(project, '.ligand/shop/worktrees/coder');
  expect(existsSync(join(worktree, 'greeting.txt'))).toBe(false);
  expect(await ligand('approve', approvalId!).ended).toMatchObject({ code: 0 });

  expect(await ask.ended).toMatchObject({ code: 0, stdout: 'Added and reviewed.\n' });
  expect(up.output.stderr.match(/ligand approve/g)).toHaveLength(1);
  expect(readFileSync(join(worktree, 'greeting.txt'), 'utf8')).toBe('Hello');
  const status = (cwd: string) => String(execFileSync('git', ['status', '-sb'], { cwd, env }));
  expect([status(project), status(worktree)]).toEqual([
    '## main\n',
    '## ligand/shop/coder\n?? greeting.txt\n',
  ]);
  const woken = model.requests.find(
    ({ prompt, tools }) => prompt.includes('The patch is ready') && tools.length > 0,
  );
  expect(woken).toMatchObject({ wire: 'anthropic' });
  expect(woken?.texts.join()).toContain('Add a greeting');
  expect(model.requests.find(({ prompt }) => prompt.includes('Review the'))?.wire).toBe('gemini');

  expect(await up.stop('SIGINT')).toMatchObject({ code: 0 });
  expect(programsIn(join(project, '.ligand'))).toEqual([]);
});

test('`ligand init` offers the versions of the adapters that are tested here', async () => {
  const { home, project } = await createSandbox(await startModel([]));
  for (const name of ['claude', 'codex']) symlinkSync(process.execPath, join(project, name));
  expect(findHosts({ HOME: home, PATH: project }).map((host) => host.missingAdapter)).toEqual(
    Object.entries(pinned).flatMap(([name, version]) =>
      name.endsWith('-acp') ? `${name}@${version}` : [],
    ),
  );
});
