import { join } from 'node:path';
import { runProgram, startHub, startProgram } from '@ligand/testing';
import { afterAll, expect, it, onTestFinished } from 'vitest';

const hub = await startHub();
afterAll(() => hub.stop());

it('stops the running command of a task, and the agent goes on to the next', async () => {
  const { id, token, params } = await hub.join('builder');
  const env = {
    PLATFORM_URL: hub.url,
    WORKSPACE_ID: id,
    MOLECULE_WORKSPACE_TOKEN: token,
    CONFIGS_DIR: join(hub.dataDir, 'builder'),
  };
  const agent = startProgram('ligand', ['connect', '--exec', 'echo begun >&2; sleep "$(cat)"'], {
    env,
  });
  onTestFinished(async () => void (await agent.stop()));
  const give = (text: string) => hub.admin.tasks.create({ params, body: { text } });
  const [slow, silent] = [await give('600'), await give('0')];
  await agent.printed(/^begun$/m);

  expect(
    await runProgram('ligand', ['cancel', slow.id.slice(0, 8), '--data', hub.dataDir]),
  ).toMatchObject({
    code: 0,
    stdout: `Task ${slow.id.slice(0, 8)} for builder is canceled.\n`,
  });
  const next = await hub.admin.tasks.get({
    params: { task_id: silent.id },
    query: { wait_secs: 60 },
  });
  expect(next).toMatchObject({ state: 'completed', answer_text: '' });
});
