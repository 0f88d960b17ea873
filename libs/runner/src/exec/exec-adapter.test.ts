import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { createAgent } from '@ligand/agent';
import { shellLine } from '@ligand/std/text';
import { binPath, startHub } from '@ligand/testing';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import type { RunMemberOptions } from '../member/run-member.js';
import { answerTo, give, PATH, soon, startMember } from '../test-support/fixtures.js';

const hub = await startHub();
afterAll(() => hub.stop());
const peer = await hub.join('peer');

const start = (command: string, options: Partial<RunMemberOptions> = {}) =>
  startMember(hub, { runtime: 'exec', command, ...options });
/** Runs each message as a script. */
const run = async (script: string, options?: Partial<RunMemberOptions>) =>
  (await start('sh', options)).ask(script);

test('a message stays text, whatever a shell would make of it', async () => {
  const bob = await start('cat');
  const text = `'; touch ran #\n  $(touch ran) "\`touch ran\`" é😀`;
  expect(await bob.ask(text)).toBe(text);
  expect(existsSync(join(bob.cwd, 'ran'))).toBe(false);
});

test('the command is told the sender and the attachments, and no credential', async () => {
  const credentials = { ADMIN_TOKEN: 'root', DATABASE_URL: 'db', SECRETS_ENCRYPTION_KEY: 'k' };
  const env: Record<string, string> = {
    PATH,
    MOLECULE_WORKSPACE_TOKEN: 'old',
    OWN: '1',
    ...credentials,
  };
  const bob = await start('env; cat', { env });
  env.COPY = `x ${bob.token}`;
  const parts = [{ kind: 'file', file: { name: 'a b.txt', bytes: btoa('hello') } }];
  const printed = await bob.ask('hi', peer.api, { parts });
  expect(printed).not.toMatch(/TOKEN|COPY|DATABASE_URL|SECRETS_/);
  const path = /Attached files:\n- "a b.txt": (.*)/.exec(printed)![1]!;
  expect(readFileSync(path, 'utf8')).toBe('hello');
  expect(printed.split('\n')).toEqual(
    expect.arrayContaining([
      'OWN=1',
      `LIGAND_SENDER_ID=${peer.id}`,
      'LIGAND_SENDER_KIND=peer_agent',
      expect.stringMatching(/^LIGAND_ATTACHMENTS=\[\{"name":"a b.txt",.*"status":"ready"/),
    ]),
  );
});

test('a command that reads and prints nothing ends its task with no text', async () => {
  expect(await (await start('true')).ask('x'.repeat(2 ** 19))).toBe('');
});

test('the sender hears why a command failed, without its secrets', async () => {
  const bob = await start('exec sh');
  await hub.admin.secrets.set({ params: bob.params, body: { key: 'KEY', value: 'open sesame' } });
  const failures = {
    'exit 3': 'exited with code 3.',
    'echo half; echo "bad key $KEY" >&2; exit 3':
      'exited with code 3. It said: half\nbad key [REDACTED]',
    'kill -TERM $$': 'was ended by SIGTERM.',
    yes: 'printed more than 256 KiB.',
  };
  for (const [script, failure] of Object.entries(failures))
    expect((await bob.ask(script)).replace(/^failed: .*?the command /, '')).toBe(failure);
});

test('a command that is too slow fails', async () => {
  expect(await run('sleep 600 & wait', { timeoutSecs: 0.05 })).toMatch(/not finish in 0.05 s/);
});

test('a background process does not hold up the reply', async () => {
  expect(await run('sleep 600 & echo done')).toBe('done');
});

test('stopping ends the processes that the command started, and the next run is told', async () => {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address() as { port: number };
  const child = shellLine([process.execPath, '-e', `net.connect(${port}, '127.0.0.1')`]);
  const bob = await start(`[ -n "$LIGAND_REPEAT" ] && echo again || { ${child} & wait; }`);
  const job = await give(hub.admin, bob.id, 'hi');
  const [socket] = (await once(server, 'connection')) as [Socket];
  await Promise.all([once(socket.resume(), 'close'), bob.stop()]);
  await bob.start();
  expect(await answerTo(hub.admin, job)).toBe('again');
});

test('a late answer wakes the command, and what it prints then is the reply', async () => {
  const delegate = shellLine([
    process.execPath,
    binPath('a2a'),
    'delegate',
    '--async',
    peer.id,
    'add',
  ]);
  const bob = await start(
    `[ -n "$LIGAND_IN_REPLY_TO" ] && cat || { ${delegate} >/dev/null; echo asked; }`,
  );
  await bob.stop();
  createAgent({ platformUrl: hub.url, workspaceId: bob.id, stateDir: bob.stateDir }).saveToken(
    bob.token,
  );
  await bob.start();
  const job = await give(hub.admin, bob.id, 'What is 6 x 7?');
  const sent = () => hub.admin.tasks.list({ query: { sender_id: bob.id } });
  await soon(sent).toHaveLength(1);
  const [{ id: task_id } = job] = await sent();
  await peer.api.tasks.update({ params: { task_id }, body: { state: 'completed', text: '42' } });
  expect(await answerTo(hub.admin, job)).toMatch(/6 x 7\?.*last:\nasked.*\(completed\):\n42$/s);
});
