import { acpAgentCommand, startMoleculeStandIn } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { PATH, recordingLogger, scratchFolder, soon } from '../test-support/fixtures.js';
import { runMember } from './run-member.js';

test("a late answer reaches the job's sender on Molecule too, which keeps no tasks", async () => {
  const molecule = await startMoleculeStandIn();
  const [lead, worker] = [molecule.addWorkspace(), molecule.addWorkspace()];
  const ending = new AbortController();
  const run = (
    { id: workspaceId, token }: typeof lead,
    runtime: string,
    command: readonly string[],
  ) =>
    runMember({
      agent: {
        ...{ platformUrl: molecule.url, workspaceId, token, pollIntervalMs: 20 },
        ...{ stateDir: scratchFolder(), logger: recordingLogger() },
      },
      ...{ runtime, command, cwd: scratchFolder(), env: { PATH }, signal: ending.signal },
    });
  const running = [run(lead, 'acp', acpAgentCommand), run(worker, 'exec', ['tr', 'a-z', 'A-Z'])];
  onTestFinished(async () => {
    ending.abort();
    await Promise.all(running);
    await molecule.stop();
  });

  lead.receive(`@call delegate_task_async {"workspace_id":"${worker.id}","task":"shout"}`);
  const replies = () => molecule.seen('activity.notify').map(({ body }) => body.message);
  await soon(replies).toHaveLength(1);
  expect(replies()[0]).toMatch(/^heard: The answer to the task.*SHOUT/s);
});
