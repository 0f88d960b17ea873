import { randomUUID } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageSend, readReply } from '@ligand/contracts';
import { shellLine } from '@ligand/std/text';
import {
  acpAgentCommand,
  runProgram,
  startHub,
  startProgram,
  type ProgramOptions,
  type TestWorkspace,
} from '@ligand/testing';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { otherServer, scratchFolder } from '../../test-support/fixtures.js';

const hub = await startHub({ allowPrivateUrls: true });
afterAll(() => hub.stop());
const alice = await hub.join('alice');

function connect(args: string[], options: ProgramOptions) {
  const program = startProgram('ligand', ['connect', ...args], options);
  onTestFinished(async () => void (await program.stop()));
  return program;
}
const say = ({ params }: TestWorkspace, text: string) =>
  alice.api.a2a.send({ params, body: messageSend({ text, messageId: randomUUID() }) });
const heardByAlice = async () =>
  JSON.stringify(await alice.api.activity.list({ params: alice.params }));

test('a handler runs from variables alone, registers with its token, and moves with its cursor file', async () => {
  const [bob, cwd] = [await hub.join('bob'), await scratchFolder()];
  await writeFile(
    join(cwd, 'my a:b.mjs'),
    'setInterval(() => {}, 1e6); export const on = (m) => `re: ${m.text}`;',
  );
  const args = ['--handler', 'my a:b.mjs:on', '--cursor-file', 'cursor'];
  const env = {
    MOLECULE_PLATFORM_URL: hub.url,
    MOLECULE_WORKSPACE_ID: bob.id,
    CONFIGS_DIR: join(cwd, 'state'),
  };
  await say(bob, 'old');
  const [old] = await bob.api.activity.list({ params: bob.params });
  await writeFile(join(cwd, 'cursor'), `${old?.id}\r\n`);
  await say(bob, 'first');

  const first = connect(args, { cwd, env: { ...env, MOLECULE_WORKSPACE_TOKEN: bob.token } });
  await first.printed(/delivery=poll interval=5s/);
  expect(await hub.admin.workspaces.get({ params: bob.params })).toMatchObject({
    agent_card: { name: `remote-${bob.id.slice(0, 8)}` },
    delivery_mode: 'poll',
  });
  await expect.poll(heardByAlice).toContain('re: first');
  expect(await heardByAlice()).not.toContain('re: old');
  const [handled] = await bob.api.activity.list({
    params: bob.params,
    query: { type: 'a2a_receive' },
  });
  await expect.poll(() => readFile(join(cwd, 'cursor'), 'utf8')).toBe(handled?.id);
  expect(await first.stop('SIGINT')).toMatchObject({ code: 0 });

  await hub.admin.lifecycle.pause({ params: bob.params });
  const withSavedToken = await connect(args, { cwd, env }).ended;
  expect(withSavedToken).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('paused') as string,
  });
});

test('a command that fails ends its delegation as failed', async () => {
  const bob = await hub.join('failing');
  connect(['--exec', 'exit 3'], { env: bob.env });
  const { params } = alice;
  await alice.api.delegations.create({ params, body: { target_id: bob.id, task: 'work' } });
  const delegations = async () => JSON.stringify(await alice.api.delegations.list({ params }));
  await expect.poll(delegations).toContain('exited with code 3');
  expect(await delegations()).toContain('"status":"failed"');
});

test('an ACP agent answers, at the level that it was given', async () => {
  const [bob, cwd] = [await hub.join('coding'), await scratchFolder()];
  connect(['--acp', shellLine(acpAgentCommand), '--permissions', 'all'], { cwd, env: bob.env });
  await say(bob, '@run ls\n@say done by ACP');
  await expect.poll(heardByAlice).toContain('yes\\ndone by ACP');
});

test('a command answers pushes', async () => {
  const [bob, spare] = [await hub.join('pushed'), await otherServer()];
  await spare.close();
  const args = ['--exec', 'cat; echo " $LIGAND_SENDER_ID"', '--reported-url', spare.url];
  await connect(args, { env: bob.env }).printed(/delivery=push/);
  expect(readReply(await say(bob, 'hi'))).toEqual({ outcome: 'answered', text: `hi ${alice.id}` });
});

test.each<[string[], number, string]>([
  [['--handler', 'agent.mjs'], 1, 'FILE:EXPORT'],
  [['--handler', 'agent.mjs:count'], 1, 'is not a function'],
  [[], 2, 'Give --handler'],
  [['--exec', 'cat', '--poll-interval', 'soon'], 2, 'number of seconds'],
  [['--exec', 'cat', '--cursor-file', 'agent.mjs'], 2, "does not hold a message's id"],
  [['--exec', 'cat', '--token', 'wrong'], 2, 'token'],
])('%j exits with %i', async (args, code, cause) => {
  const cwd = await scratchFolder();
  await writeFile(join(cwd, 'agent.mjs'), 'export const count = 1;');
  const outcome = await runProgram('ligand', ['connect', ...args], { cwd, env: alice.env });
  expect(outcome).toEqual({ code, stdout: '', stderr: expect.stringContaining(cause) as string });
});

test('a registration that fails for another reason than the token exits with 2', async () => {
  const env = { ...alice.env, PLATFORM_URL: (await otherServer()).url };
  expect(await runProgram('ligand', ['connect', '--exec', 'cat'], { env })).toMatchObject({
    code: 2,
    stdout: '',
  });
});
