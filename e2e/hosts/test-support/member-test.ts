import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startHubProcess } from '@ligand/testing';
import { expect, onTestFinished } from 'vitest';
import { startModel } from './model.js';
import { createSandbox } from './sandbox.js';
import { runCommand, writeFile, type Script } from './script.js';
import { commitTeamFile, programsIn, startLigand, unsandboxed } from './team.js';

const PATIENTLY = { timeout: 120_000 };

/** Takes one host through all that a member has to do. */
export async function testAsMember(
  runtime: string,
  { hasPrice = false, countsLastCallOnly = false } = {},
): Promise<void> {
  const scripts: Script[] = [];
  const model = await startModel(scripts);
  const sandbox = await createSandbox(model);
  const folder = join(sandbox.project, '.ligand/shop/worktrees/coder');
  const inFolder = (name: string) => join(folder, name);
  const sleep = unsandboxed(runCommand('touch started; sleep 170'));
  scripts.push(
    { when: /was cut off/, steps: [{ say: 'Carried on.' }] },
    {
      when: /Do the work/,
      steps: [
        { call: 'list_peers', say: 'Let me see who is here.' },
        unsandboxed(writeFile(inFolder('made.txt'), 'hello')),
        unsandboxed(runCommand('echo "$SHOP_CODE$ADMIN_TOKEN" > env.txt')),
        ({ results }) => ({ say: results[0]!.includes('helper') ? 'Done.' : results[0]! }),
      ],
    },
    {
      when: /Delete it/,
      steps: [unsandboxed(runCommand('rm made.txt')), { say: 'I was denied.' }],
    },
    { when: /Sleep/, steps: [sleep, ({ results }) => ({ say: results.join() })] },
    { when: /Sign out/, steps: [{ fail: { status: 401, message: 'The key has expired' } }] },
  );
  // Left to itself it tries a refused key for minutes.
  sandbox.env.CLAUDE_CODE_MAX_RETRIES = '0';
  const hub = await startHubProcess();
  onTestFinished(() => hub.stop());
  const { admin } = hub;
  commitTeamFile(
    sandbox,
    `name: Shop
workspaces:
  - { name: coder, role: Minds the till, runtime: ${runtime}, worktree: true }
  - { name: helper, runtime: external }`,
  );
  async function up() {
    const program = startLigand(sandbox, ['up', '--url', hub.url], { ADMIN_TOKEN: hub.adminToken });
    await program.printed(/Shop is up/);
    return program;
  }
  const first = await up();
  const params = { id: (await admin.workspaces.list())[0]!.id };
  await admin.secrets.set({ params, body: { key: 'SHOP_CODE', value: 'till-1234' } });
  expect(programsIn(folder)).toEqual([]);

  /** Gives a job, and decides each of its approvals until it ends, or `until` holds. */
  async function work(text: string, decision: 'approved' | 'denied', until = () => false) {
    const { id: task_id } = await admin.tasks.create({ params, body: { text } });
    const shown: string[] = [];
    for (;;) {
      const task = await admin.tasks.get({ params: { task_id }, query: { wait_secs: 0.2 } });
      if (task.ended_at || until())
        return { task_id, shown, said: task.answer_text || task.status_text };
      for (const { id: approvalId, action, command, diff } of await admin.approvals.pending()) {
        shown.push(diff ?? command ?? `only: ${action}`);
        await admin.approvals.decide({ params: { ...params, approvalId }, body: { decision } });
      }
    }
  }

  // A request without tools is the host's own, such as for a title.
  const requestFor = (text: string) =>
    model.requests.findLast(({ prompt, tools }) => prompt.includes(text) && tools.length > 0)!;

  const job = await work('Do the work', 'approved');
  expect(job).toMatchObject({
    said: 'Done.',
    shown: [expect.stringMatching(/\+hello|hello >/), expect.stringContaining('> env.txt')],
  });
  expect(readFileSync(inFolder('made.txt'), 'utf8')).toBe('hello');
  expect(readFileSync(inFolder('env.txt'), 'utf8')).toBe('till-1234\n');
  const told = requestFor('Do the work');
  expect([told.system, ...told.texts].join()).toContain('Your role: Minds the till');
  const calls = await admin.traces.lines({ query: { task_id: [job.task_id], kind: 'tool_call' } });
  expect(calls.filter(({ status }) => status === 'completed').length).toBeGreaterThanOrEqual(3);
  const usageOf = (task_id: string) => admin.budget.usage({ params, query: { task_id } });
  const usage = await usageOf(job.task_id);
  expect.soft(usage.input_tokens).toBeGreaterThanOrEqual(countsLastCallOnly ? 1000 : 4000);
  expect(Number(usage.estimated_cost_usd) > 0).toBe(hasPrice);

  expect.soft((await work('Delete it', 'denied')).said).toContain('denied');
  expect(existsSync(inFolder('made.txt'))).toBe(true);

  const isSleeping = () => programsIn(folder).some((program) => program.endsWith('/sleep'));
  const cancelled = await work('Sleep', 'approved', isSleeping);
  expect(isSleeping(), cancelled.said).toBe(true);
  await admin.tasks.cancel({ params: { task_id: cancelled.task_id }, body: {} });
  await expect.poll(isSleeping).toBe(false);

  const { task_id } = await work('Sleep again', 'approved', isSleeping);
  await first.stop('SIGKILL');
  await expect.poll(() => programsIn(folder)).toEqual([]);
  const second = await up();
  const task = () => admin.tasks.get({ params: { task_id } });
  await expect.poll(task, PATIENTLY).toMatchObject({ answer_text: 'Carried on.' });
  const resumed = requestFor('was cut off');
  expect(resumed.texts.join()).toContain('Do the work');
  // One call to the model, and not the whole conversation again.
  const { input_tokens, estimated_cost_usd: cost } = await usageOf(task_id);
  expect.soft(input_tokens).toBe(1000);
  if (hasPrice) expect.soft(Number(cost)).toBeLessThan(Number(usage.estimated_cost_usd));

  expect((await work('Sign out', 'denied')).said).toMatch(
    /not signed in.*secret.*It said: .*(has expired|Authentication required)/s,
  );
  expect(await second.stop('SIGINT')).toMatchObject({ code: 0 });
  expect(programsIn(folder)).toEqual([]);
}
