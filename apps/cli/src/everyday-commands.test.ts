import {
  runProgram,
  startHub,
  startProgram,
  type HostedHub,
  type TestWorkspace,
} from '@ligand/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from './test-support/fixtures.js';
import { runInProcess } from './test-support/run-in-process.js';

let hub: HostedHub;
let lead: TestWorkspace;
let coder: TestWorkspace;
let env: Record<string, string>;
beforeAll(async () => {
  hub = await startHub();
  env = { LIGAND_DATA_DIR: hub.dataDir };
  lead = await hub.join('Lead');
  coder = await hub.join('coder', { parent_id: lead.id, budget_limit: 500 });
  await hub.join('intern 报告', { parent_id: coder.id });
  await hub.join('reviewer', { parent_id: lead.id });
});
afterAll(() => hub.stop());

const ligand = (...args: string[]) => runInProcess(args, env);
const printed = async (...args: string[]) => (await ligand(...args)).stdout;
const json = async (...args: string[]) => JSON.parse(await printed(...args, '--json'));

async function nextTask({ id }: TestWorkspace, state = 'submitted') {
  const find = () => hub.admin.tasks.list({ query: { target_id: id, state } });
  await expect.poll(find).toHaveLength(1);
  return (await find())[0]!;
}

const update = ({ api }: TestWorkspace, task_id: string, state: string, text = '') =>
  api.tasks.update({ params: { task_id }, body: { state, text } });

describe('ask', () => {
  it('follows a job that is passed on, shows its approval, and prints only the answer', async () => {
    const ask = startProgram('ligand', ['ask', 'LEAD'], { env });
    ask.child.stdin.end('\ufefffix the bug\r\n');
    const job = await nextTask(lead);
    expect(job.preview).toBe('fix the bug');
    await update(lead, job.id, 'working');
    const { delegation_id: task_id } = await lead.api.delegations.create({
      params: lead.params,
      body: { target_id: coder.id, task: 'patch it', parent_task_id: job.id },
    });
    const { params } = coder;
    await update(coder, task_id, 'working');
    const call = { id: 'c', task_id, kind: 'tool_call', text: 'npm test' } as const;
    await coder.api.traces.append({
      params,
      body: { lines: [call, { ...call, id: 'x', task_id: 'other', text: 'elsewhere' }] },
    });
    const command = 'rm -r build\n\u001b[2Jharmless';
    await coder.api.approvals.create({ params, body: { action: 'Clean up', command, task_id } });
    const [, id] = await ask.printed(/ligand approve (\w{8})/);

    const used = { report_id: 'r', input_tokens: 1000, output_tokens: 50 };
    await coder.api.budget.report({ params, body: { ...used, task_id, cost_usd: 1.25 } });
    await lead.api.budget.report({ params: lead.params, body: { ...used, task_id: job.id } });
    expect(
      (await printed('status')).split('\n').map((line) => line.split(/(?<=\S) {2,}(?![└├])/)),
    ).toEqual([
      ['AGENT', 'STATE', 'SPEND', 'TASK'],
      ['Lead', 'awaiting agent', '1,050 tokens, no price known', 'fix the bug'],
      ['├─ coder', 'awaiting agent, needs approval', '$1.25 (limit $5.00)', 'patch it'],
      ['│  └─ intern 报告', 'awaiting agent', '$0.00'],
      ['└─ reviewer', 'awaiting agent', '$0.00'],
      [''],
      ['1 request for approval: `ligand approve`.'],
      [''],
    ]);
    expect(await printed('approve')).toContain(
      'Clean up\n  | $ rm -r build\n  | \ufffd[2Jharmless',
    );
    expect(await printed('approve', id!)).toBe('Approved for coder: Clean up\n');

    await update(coder, task_id, 'completed', 'patched');
    await ask.printed(/coder answered Lead: patched/);
    const body = { message: 'Fixed.\n\n  Two lines.', in_reply_to: job.id };
    await lead.api.activity.notify({ params: lead.params, body });
    const { code, stdout, stderr } = await ask.ended;
    expect({ code, stdout }).toEqual({ code: 0, stdout: `${body.message}\n` });
    expect(stderr).toMatch(/coder was asked by Lead \(\w+\): patch it\n[^]*coder calls npm test/);
    expect(stderr).not.toMatch(/elsewhere|Fixed/);

    expect(await printed('tasks')).toMatch(/user → Lead +completed .* fix the bug/);
    expect(await printed('tasks', job.id.slice(0, 8))).toMatch(
      /└─ \w{8} +Lead → coder +completed .* \$1\.25 +patch it\n\nIn all: \$1\.25 and 1,050 tokens, no price known\n\nFixed/,
    );
    expect(await printed('logs', 'coder', '--no-follow', '--tail', '2')).toMatch(
      /^\S+ {2}coder had \w+ approved \(human\)\n\S+ {2}coder answered Lead: patched\n$/,
    );
  });

  it('tells a question and a failure by its exit code', async () => {
    const asked = ligand('ask', 'coder', 'deploy');
    const { id } = await nextTask(coder);
    await update(coder, id, 'input-required', 'Where to?');
    expect(await asked).toMatchObject({ code: 3, stdout: 'Where to?\n' });

    const answered = ligand('ask', 'coder', '--task', id.slice(0, 8), 'to', 'staging');
    await expect
      .poll(async () => (await hub.admin.tasks.get({ params: { task_id: id } })).state)
      .not.toBe('input-required');
    await update(coder, id, 'failed', 'No such place');
    expect(await answered).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('failed. No such place'),
    });
  });

  it('leaves the job running when it is interrupted, as `logs` sees', async () => {
    const logs = startProgram('ligand', ['logs'], { env });
    await logs.printed(/was added/);
    const ask = startProgram('ligand', ['ask', 'reviewer', 'take your time'], { env });
    await Promise.all([
      logs.printed(/reviewer was asked by user \(\w+\): take your time/),
      ask.printed(/is not running/),
    ]);
    expect(await ask.stop('SIGINT')).toMatchObject({
      code: 130,
      stderr: expect.stringContaining('ligand cancel'),
    });
    expect(await logs.stop('SIGINT')).toMatchObject({ code: 0 });
    expect(await json('tasks', '--open')).toMatchObject([{ preview: 'take your time' }]);
  });
});

it('suggests a name for one that is mistyped', async () => {
  expect(await ligand('pause', 'codr')).toEqual({
    code: 1,
    stdout: '',
    stderr: 'ligand: No agent is named "codr".\nDid you mean "coder"?\n',
  });
  expect((await ligand('ask', 'zzzzzz', 'hi')).stderr).toContain('There are: Lead, coder');
});

it("denies by an agent's name only while that is unambiguous", async () => {
  const { api, params } = coder;
  const first = await api.approvals.create({ params, body: { action: 'one' } });
  await api.approvals.create({ params, body: { action: 'two' } });
  expect((await ligand('deny', 'coder')).stderr).toContain('has 2 requests waiting');
  await ligand('deny', first.approval_id);
  await ligand('deny', 'Coder', '--note', 'later');
  expect((await api.approvals.list({ params })).slice(0, 2)).toMatchObject([
    { status: 'denied', note: 'later' },
    { status: 'denied', note: null },
  ]);
});

it('pauses, resumes, restarts and removes by name', async () => {
  const { id } = await hub.join('boss');
  await hub.join('aide', { parent_id: id });
  expect(await printed('pause', 'boss')).toBe('Paused boss and 1 agent under it.\n');
  expect(await json('pause', 'boss')).toMatchObject({ paused_count: 0 });
  expect(await json('resume', id)).toMatchObject({ resumed_count: 2 });
  expect(await json('restart', 'aide')).toMatchObject({ status: 'provisioning' });
  expect((await ligand('remove', 'boss')).stderr).toContain('--yes');
  expect(await printed('remove', 'boss', '--yes')).toBe('Removed boss and 1 agent under it.\n');
});

it('sets a secret from stdin, and rotates a token', async () => {
  const { api, params, env: own } = await hub.join('keeper', { external: false, runtime: 'codex' });
  const options = { env: { ...env, HOME: await scratchFolder() }, input: ' two words \n' };
  await runProgram('ligand', ['secret', 'set', 'keeper', 'API_KEY'], options);
  expect(await api.secrets.values({ params })).toEqual({ API_KEY: ' two words ' });
  expect(await printed('secret', 'list', 'keeper')).toMatch(/API_KEY +workspace/);
  expect((await ligand('secret', 'remove', 'keeper', 'api_key')).stderr).toContain(
    'Did you mean "API_KEY"?',
  );
  expect((await ligand('secret', 'set', 'keeper', 'KEY=hunter2')).stderr).not.toContain('hunter2');
  await ligand('secret', 'remove', 'keeper', 'API_KEY');

  const token = (await runProgram('ligand', ['token', 'rotate', 'keeper'], options)).stdout.trim();
  await expect(api.secrets.values({ params })).rejects.toMatchObject({ status: 401 });
  const rotated = { ...own, MOLECULE_WORKSPACE_TOKEN: token };
  expect(
    (await runInProcess(['api', 'secrets', 'values', 'KEEPER', '--json'], rotated)).stdout,
  ).toBe('{}\n');
  expect((await runInProcess(['api', 'workspaces', 'list'], rotated)).stderr).toContain(
    'api --admin',
  );
});

it('adds, lists and removes a schedule', async () => {
  const added = await json(
    'schedule',
    'add',
    'lead',
    '@daily',
    'sum',
    'up',
    '--name',
    'Digest',
    '--timezone',
    'UTC',
  );
  expect(added.next_run_at).toContain('T00:00:00');
  expect(await printed('schedule', 'list')).toMatch(/Lead +Digest +@daily \(UTC\) .* sum up/);
  await ligand('schedule', 'remove', 'lead', 'digest');
  expect(await json('schedule', 'list', 'lead')).toEqual([]);
});

it('takes names in `ligand api`, and marks what the hub does not serve', async () => {
  await ligand('api', 'workspaces', 'create', '--name', 'newcomer', '--parent-id', 'lead');
  expect(await json('api', 'workspaces', 'get', 'Newcomer')).toMatchObject({ parent_id: lead.id });
  expect(await printed('api', 'lifecycle', '--help')).toMatch(
    /hibernate[^]*\(not\s+on\s+the\s+hub\)/,
  );
});

it.for([
  [['sta'], ['status']],
  [['secret', 're'], ['remove']],
  [['ask', '--quiet', 'le'], ['Lead']],
  [['ask', 'intern\\ '], ['intern 报告']],
  [['ask', 'lead', 'le'], []],
  [
    ['join', 'x', '--host', 'c'],
    ['claude', 'codex', 'cursor'],
  ],
  [['tasks', '--o'], ['--open']],
  [['api', 'budget', 'get', 'cod'], ['coder']],
])('completes %j', async ([words, found]) => {
  expect((await printed('complete', '--', ...words)).split('\n').slice(0, -1)).toEqual(found);
});
