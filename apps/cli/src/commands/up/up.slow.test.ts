import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { acpAgentCommand, heardByAcpAgent, startHubProcess, startProgram } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../test-support/fixtures.js';

function isAlive(pid?: number): boolean {
  try {
    // An orphan stays a zombie in a container that has no init.
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)]).includes('Z');
  } catch {
    return false;
  }
}

test('no host or command outlives a kill -9 or a Ctrl-C, and the next start carries on', async () => {
  const cwd = await scratchFolder();
  const made = await startHubProcess();
  onTestFinished(() => made.stop());
  const command = [...acpAgentCommand, '--stubborn'];
  const workspaces = [{ name: 'lead', runtime: 'acp', command, workspace_dir: '.' }];
  writeFileSync(join(cwd, 'team.yaml'), JSON.stringify({ name: 'Shop', workspaces }));
  async function up() {
    const args = ['up', '--data', made.dataDir, '--port', new URL(made.url).port];
    const program = startProgram('ligand', args, { cwd, env: { HOME: cwd } });
    onTestFinished(async () => void (await program.stop()));
    await program.printed(/Shop is up/);
    return program;
  }
  const { admin } = made;

  const first = await up();
  expect(first.output.stdout).toContain(`Using the hub at ${made.url}`);
  const [lead] = await admin.workspaces.list();
  const job = await admin.tasks.create({ params: { id: lead!.id }, body: { text: '@hang' } });
  await expect.poll(() => heardByAcpAgent(cwd)).toHaveLength(2);
  const killed = heardByAcpAgent(cwd)[1]!;
  await first.stop('SIGKILL');
  await expect.poll(() => isAlive(killed.pid) || isAlive(killed.command)).toBe(false);

  await made.kill();
  const second = await up();
  expect(second.output.stdout).toContain(`The hub is listening on ${made.url}`);
  expect(
    await admin.tasks.get({ params: { task_id: job.id }, query: { wait_secs: 60 } }),
  ).toMatchObject({ answer_text: 'carried on' });
  expect(await admin.workspaces.list()).toHaveLength(1);
  const carriedOn = heardByAcpAgent(cwd).at(-1)!;
  expect(carriedOn.sessionId).toBe(killed.sessionId);
  expect(await second.stop('SIGINT')).toMatchObject({ code: 0 });
  expect(isAlive(carriedOn.pid)).toBe(false);
});
