import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import type { InboxMessage } from '@ligand/contracts';
import { shellLine } from '@ligand/std/text';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../test-support/fixtures.js';
import { commandHandler, type CommandOptions } from './command-handler.js';

const quiet = { info() {}, warn() {}, error() {} };
const { PATH } = process.env;

function ask(
  line: string,
  fields: Partial<InboxMessage> = {},
  {
    signal = new AbortController().signal,
    ...options
  }: Partial<CommandOptions> & { signal?: AbortSignal } = {},
) {
  const settings = { line, timeoutSecs: 100, env: { PATH }, token: 'tok-123', logger: quiet };
  const message: InboxMessage = {
    activity_id: 'a1',
    text: 'hi',
    peer_id: 'p1',
    kind: 'peer_agent',
    method: 'message/send',
    created_at: '',
    ...fields,
  };
  return commandHandler({ ...settings, ...options })(message, { signal });
}

test('a message stays text, whatever a shell would make of it', async () => {
  const marker = join(await scratchFolder(), 'ran');
  const text = `  '; touch ${marker} #\n$(touch ${marker}) "\`touch ${marker}\`" é😀`;
  expect(await ask('cat', { text })).toBe(text);
  expect(existsSync(marker)).toBe(false);
});

test('the command is told the sender and the attachments, and no token', async () => {
  const env = {
    PATH,
    MOLECULE_WORKSPACE_TOKEN: 'old',
    ADMIN_TOKEN: 'root',
    COPY: 'x tok-123',
    OWN: '1',
  };
  const attachments = [{ name: 'a b.txt', status: 'ready', path: '/files/a' }] as const;
  const printed = await ask('env', { attachments }, { env });
  expect(printed).not.toMatch(/TOKEN|tok-123/);
  expect(printed?.split('\n')).toEqual(
    expect.arrayContaining([
      'OWN=1',
      'LIGAND_SENDER_ID=p1',
      'LIGAND_SENDER_KIND=peer_agent',
      `LIGAND_ATTACHMENTS=${JSON.stringify(attachments)}`,
    ]),
  );
});

test('a command that reads and prints nothing gives no reply', async () => {
  expect(await ask('true', { text: 'x'.repeat(2 ** 20) })).toBeUndefined();
});

test.each([
  ['echo half; exit 3', 'exited with code 3'],
  ['kill -TERM $$', 'was ended by SIGTERM'],
  ['yes', 'printed more than 256 KiB'],
])('the sender hears that `%s` failed', async (line, failure) => {
  expect(await ask(line)).toBe(`Agent error: the command ${failure}.`);
});

test('a command that is too slow fails', async () => {
  expect(await ask('sleep 600 & wait', {}, { timeoutSecs: 0.05 })).toMatch(/not finish in 0.05 s/);
});

test('a background process does not hold up the reply', async () => {
  expect(await ask('sleep 600 & echo done')).toBe('done');
});

test('stopping ends the processes that the command started', async () => {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address() as { port: number };
  const child = shellLine([process.execPath, '-e', `net.connect(${port}, '127.0.0.1')`]);
  const stopping = new AbortController();
  const reply = ask(`${child} & wait`, {}, { signal: stopping.signal });
  const [socket] = (await once(server, 'connection')) as [Socket];
  const hungUp = once(socket.resume(), 'close');
  stopping.abort();
  await expect(reply).rejects.toMatchObject({ name: 'AbortError' });
  await hungUp;
});
