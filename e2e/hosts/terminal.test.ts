import { execFileSync } from 'node:child_process';
import { shellLine } from '@ligand/std/text';
import { binPath, startHubProcess, type HubProcess } from '@ligand/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openInTerminal } from './test-support/index.js';

let hub: HubProcess;
beforeAll(async () => void (hub = await startHubProcess()));
afterAll(() => hub.stop());

const LIGAND = [process.execPath, binPath('ligand')];
const env = () => ({ PATH: '/usr/bin:/bin', LIGAND_DATA_DIR: hub.dataDir });
const ligand = (...args: string[]) => openInTerminal([...LIGAND, ...args], { env: env() });

test('`ligand ask` takes a decision and an answer on the spot, and outlasts the hub', async () => {
  const { api, params } = await hub.join('coder');
  const ask = ligand('ask', 'coder', 'deploy');
  await ask.printed(/is not running/);
  const [{ id: task_id }] = await api.tasks.list();
  const task = { params: { task_id } };

  const { approval_id: approvalId } = await api.approvals.create({
    params,
    body: { action: 'Build', task_id },
  });
  await ask.printed(/Approve \w+\? /);
  ask.child.stdin.write('y\r');
  const decided = await api.approvals.get({
    params: { ...params, approvalId },
    query: { wait_secs: 60 },
  });
  expect(decided.status).toBe('approved');

  await api.tasks.update({ ...task, body: { state: 'input-required', text: 'Where to?' } });
  await ask.printed(/coder asks: Where to\?\s+> /);
  ask.child.stdin.write('staging\r');
  await expect
    .poll(async () => JSON.stringify(await api.activity.list({ params })))
    .toContain('staging');

  await hub.restart();
  await api.tasks.update({ ...task, body: { state: 'completed', text: 'Deployed.' } });
  expect(await ask.ended).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Deployed\.\s+$/),
  });
});

test('a secret is not shown as it is typed', async () => {
  const { api, params } = await hub.join('keeper');
  const set = ligand('secret', 'set', 'keeper', 'API_KEY');
  await set.printed(/The value of API_KEY/);
  set.child.stdin.write('hunter2\r');
  expect(await set.ended).toMatchObject({
    code: 0,
    stdout: expect.not.stringContaining('hunter2'),
  });
  expect(await api.secrets.values({ params })).toEqual({ API_KEY: 'hunter2' });
});

test('bash completes a name, quoted', async () => {
  await hub.join("Ann's $(aide)");
  const script = `ligand() { ${shellLine(LIGAND)} "$@"; }; eval "$(ligand completion bash)"
    COMP_WORDS=(ligand pause an); COMP_CWORD=2; _ligand; eval "printf '%s|' \${COMPREPLY[*]}"`;
  expect(execFileSync('bash', ['--norc', '-c', script], { env: env() }).toString()).toBe(
    "Ann's $(aide)|",
  );
});
