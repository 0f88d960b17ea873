import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageSend, renderPrompt } from '@ligand/contracts';
import {
  runProgram,
  startHub,
  startMoleculeStandIn,
  startProgram,
  type HostedHub,
  type TestWorkspace,
} from '@ligand/testing';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { a2a } from './support/a2a.js';
import { newTeam, temporaryDir } from './support/fixtures.js';
import { startMcpAgent } from './support/tool-caller.js';

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub()));
afterAll(() => hub.stop());

const printed = (stdout: unknown) => ({ code: 0, stdout, stderr: '' });
const failed = (reason: string) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringContaining(reason),
});
const json = async (self: TestWorkspace, ...argv: string[]) =>
  JSON.parse((await a2a(self, ['--json', ...argv])).stdout);
const userWrites = ({ params }: TestWorkspace, text: string) =>
  hub.admin.a2a.send({ params, body: messageSend({ text, messageId: randomUUID() }) });

async function listeningTeam() {
  const team = await newTeam(hub);
  await a2a(team.bob, ['inbox', 'wait', '--timeout', '0']);
  return team;
}

test('peers and info print the lines that scripts expect, or JSON', async () => {
  const { lead, alice, bob } = await listeningTeam();

  expect((await a2a(alice, ['peers'])).stdout.split('\n')).toContain(
    `${bob.id}  ${'bob'.padEnd(30)}  online      reviewer`,
  );
  expect(await json(alice, 'peers')).toContainEqual(expect.objectContaining({ id: bob.id }));
  const { tier } = await json(bob, 'info');
  expect(await a2a(bob, ['info'])).toEqual(
    printed(
      `ID: ${bob.id}\nName: bob\nRole: reviewer\nTier: ${tier}\nStatus: online\nParent: ${lead.id}\n`,
    ),
  );
});

test('two shells delegate and reply, and both remember it', async () => {
  const { alice, bob } = await listeningTeam();
  const asking = a2a(alice, ['delegate', bob.id, 'explain', '--', '-rf', '--json']);
  const task = await json(bob, 'inbox', 'wait');
  expect(task).toMatchObject({ text: 'explain -rf --json', peer_id: alice.id });

  const input = Buffer.from('\ufeffone\n  twö\r\n', 'utf16le');
  expect(await a2a(bob, ['reply', task.activity_id, '-'], { input })).toEqual(
    printed('Reply sent.\n'),
  );
  expect(await asking).toEqual(printed('one\n  twö\n'));
  expect(await json(bob, 'inbox')).toEqual([]);
  expect((await a2a(alice, ['history', bob.id])).stdout).toMatch(
    /^AT +FROM +TEXT\n.* you +explain -rf --json\n.* peer +one twö\n$/,
  );
});

test('an asynchronous task is sent once, however often the command is run', async () => {
  const { alice, bob } = await listeningTeam();
  const submit = async () =>
    JSON.parse((await a2a(alice, ['delegate', '--async', bob.id, 'count'])).stdout);
  const submitted = await submit();
  expect(submitted).toEqual({ task_id: expect.any(String), target: bob.id, status: 'submitted' });
  expect(await submit()).toEqual(submitted);

  const status = ['status', bob.id, submitted.task_id];
  const task = await json(bob, 'inbox', 'wait');
  expect(await a2a(alice, status)).toEqual(
    printed(expect.stringMatching(/^Status: (pending|dispatched|queued)\n$/)),
  );
  await a2a(bob, ['reply', task.activity_id, 'forty', 'two']);
  expect(await a2a(alice, status)).toEqual(printed('Status: completed\nforty two\n'));
  expect(await json(bob, 'inbox', 'peek')).toEqual([]);
});

test('a task that is still open is not passed off as an answer', async () => {
  const { alice, bob } = await listeningTeam();
  const asking = a2a(alice, ['delegate', bob.id, 'review']);
  const { message_id } = await json(bob, 'inbox', 'wait');
  await a2a(bob, ['delegate', '--async', alice.id, 'which file?']);
  expect(await asking).toEqual(failed(`a2a status ${bob.id} ${message_id}`));
});

test('send attaches files by relative path, and sends nothing if one is missing', async () => {
  const platform = await startMoleculeStandIn();
  onTestFinished(() => platform.stop());
  const { id, token } = platform.addWorkspace();
  const CONFIGS_DIR = await temporaryDir();
  const self = {
    env: {
      PLATFORM_URL: platform.url,
      WORKSPACE_ID: id,
      MOLECULE_WORKSPACE_TOKEN: token,
      CONFIGS_DIR,
    },
  };
  const cwd = await temporaryDir();
  await Promise.all(['a.txt', 'b,c.txt'].map((name) => writeFile(join(cwd, name), name)));
  const send = (last: string) =>
    a2a(self, ['send', '--attach', 'a.txt', '--attach', last, 'the', 'files'], { cwd });

  expect(await send('absent.txt')).toEqual(failed('absent.txt'));
  expect(await send('b,c.txt')).toEqual(printed('Message sent to user with 2 attachment(s)\n'));
  expect(platform.seen('activity.notify').map(({ body }) => body)).toMatchObject([
    {
      message: 'the files',
      attachments: [{ name: 'a.txt' }, { name: expect.stringMatching(/^b.c\.txt$/) }],
    },
  ]);
});

test('memories come back as a table without control characters, or as exact JSON', async () => {
  const self = await hub.join('rememberer');
  const content = 'deploy\u001b[2J on\nFriday';
  const { id } = await json(self, 'memory', 'commit', '--scope', 'team', content);

  expect(await json(self, 'memory', 'recall')).toMatchObject([{ id, scope: 'TEAM', content }]);
  expect((await a2a(self, ['memory', 'recall', 'deploy'])).stdout).toMatch(
    new RegExp(`${id}  TEAM   rememberer  \\S+Z  deploy \\[2J on Friday\n`),
  );
  expect(await json(self, 'memory', 'recall', 'nothing')).toEqual([]);
});

test('every failure is on stderr, with exit code 1', async () => {
  const self = await hub.join('failing');
  const stranger = { env: { ...self.env, MOLECULE_WORKSPACE_TOKEN: 'not-the-token' } };

  expect(await a2a(self, ['delegate', randomUUID(), 'x'])).toEqual(failed('`a2a peers`'));
  expect(await a2a(self, ['delegate', 'bob', 'x'])).toEqual(failed('is called "bob"'));
  expect(await a2a(self, ['delegate', self.id])).toEqual(failed("argument 'task'"));
  expect(await a2a(self, ['send', 'node', '--version'])).toEqual(failed('unknown option'));
  expect(await a2a(self, ['peer'])).toEqual(failed('Did you mean peers?'));
  expect(await a2a(self, [])).toEqual(failed('Usage: a2a'));
  expect(await a2a(self, ['send', '-'], { input: '\n' })).toEqual(failed('must not be blank'));
  expect(await a2a(self, ['send', '-'], { input: Buffer.alloc(2 ** 24 + 1) })).toEqual(
    failed('16 MiB'),
  );
  expect(await a2a({ env: { ...self.env, WORKSPACE_ID: '' } }, ['info'])).toEqual(
    failed('WORKSPACE_ID'),
  );
  expect(await a2a(self, ['status', self.id, randomUUID()])).toMatchObject({
    code: 1,
    stdout: 'Status: not_found\n',
  });
  const refused = await a2a(stranger, ['peers', '--json']);
  expect(refused).toEqual(failed('"error"'));
  expect(JSON.parse(refused.stderr)).toMatchObject({ code: 'unauthorized', retryable: false });
});

test('a signal ends a wait', async () => {
  const self = await hub.join('waiting');
  const stop = new AbortController();
  const waiting = a2a(self, ['inbox', 'wait', '--timeout', '300'], { signal: stop.signal });
  await expect.poll(() => json(self, 'info')).toMatchObject({ status: 'online' });
  stop.abort();
  expect(await waiting).toEqual(failed('aborted'));
});

test('the process prints all of a long message, and is quiet when its reader leaves', async () => {
  const self = await hub.join('piped');
  const text = 'long line\n'.repeat(50_000);
  await userWrites(self, text);
  const whole = await runProgram('a2a', ['inbox', '--json'], self);
  expect(JSON.parse(whole.stdout)).toMatchObject([{ text }]);

  const { child, ended } = startProgram('a2a', ['inbox', 'wait'], self);
  child.stdout.destroy();
  expect(await ended).toEqual(printed(''));
});

test('a command shares the inbox with a running molecule-mcp', async () => {
  const self = await hub.join('both');
  const mcp = await startMcpAgent(self.env);
  await userWrites(self, 'hello');
  expect((await a2a(self, ['inbox', 'wait'])).stdout).toMatch(
    /^ID: .*\nFrom: user\nAt: .*\n\nhello\n$/,
  );
  const { activity_id } = await mcp.json('wait_for_message');

  // The running server has claimed it.
  expect((await a2a(self, ['inbox', 'wait', '--timeout', '0'])).stdout).toBe('');
  expect(await a2a(self, ['inbox', 'pop', String(activity_id)])).toEqual(printed('Removed.\n'));
  expect(await mcp.json('inbox_peek')).toEqual([]);
});

test('ligand passes every word on to a2a, and prints the prompts', async () => {
  const self = await hub.join('nested');
  await runProgram('ligand', ['a2a', 'memory', 'commit', '--', '--version', '-h'], self);
  expect(await json(self, 'memory', 'recall')).toMatchObject([{ content: '--version -h' }]);
  expect(await runProgram('ligand', ['prompt', 'cli'])).toEqual(
    printed(`${renderPrompt('cli')}\n`),
  );
});
