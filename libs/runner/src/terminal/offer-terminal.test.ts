import { realpathSync } from 'node:fs';
import { startHub } from '@ligand/testing';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { isAlive, PATH, recordingLogger, scratchFolder, soon } from '../test-support/fixtures.js';
import { offerTerminal } from './offer-terminal.js';
import { loadPty } from './shells.js';

const hub = await startHub();
afterAll(() => hub.stop());
const { admin } = hub;

function openShell(id: string) {
  const socket = admin.terminal.open({ params: { id }, query: { cols: 200, name: 'one' } });
  const seen = { output: '', error: '' };
  const decoder = new TextDecoder();
  const ended = (async () => {
    for await (const frame of socket) {
      if (typeof frame === 'string') seen.error = frame;
      else seen.output += decoder.decode(frame, { stream: true });
    }
    return seen.error;
  })();
  const pid = async () => {
    socket.send('echo pid=$$.\n');
    await soon(() => seen.output).toMatch(/pid=\d+\./);
    return Number(/pid=(\d+)/.exec(seen.output)![1]);
  };
  return { socket, seen, ended, pid };
}

async function offered() {
  const { id } = await hub.join('member');
  const [ending, cwd] = [new AbortController(), scratchFolder()];
  const place = { pty: loadPty(), cwd, env: { PATH }, logger: recordingLogger() };
  const done = offerTerminal({ ...place, admin, id, name: 'member', signal: ending.signal });
  const stop = () => (ending.abort(), done);
  onTestFinished(stop);
  await soon(() => {
    const { socket, ended } = openShell(id);
    socket.send('exit\n');
    return ended;
  }).toBe('');
  return { id, cwd, stop };
}

test('only an admin opens a terminal or offers one, and only where a runner does', async () => {
  const { api, params, id } = await hub.join('alone');
  for (const socket of [api.terminal.open({ params }), api.terminal.offer({ params })])
    await expect(socket[Symbol.asyncIterator]().next()).rejects.toMatchObject({ status: 401 });
  expect(await openShell(id).ended).toMatch(/^Error: .*--terminal/);
});

test('a shell runs in the folder, is resized, loses none of a flood, and ends with its socket', async () => {
  const { id, cwd } = await offered();
  const { socket, seen, pid } = openShell(id);
  const shell = await pid();
  await admin.terminal.resize({ params: { id }, body: { name: 'one', cols: 150, rows: 31 } });
  socket.send('pwd; stty size; yes 报告 | head -n 200000; echo end$((1+1))\n');
  await soon(() => seen.output.includes('end2')).toBe(true);
  expect(seen.output.slice(0, 1000)).toContain(`${realpathSync(cwd)}\r\n31 150\r\n`);
  expect(seen.output.split('报告\r\n')).toHaveLength(200_001);
  socket.close();
  await soon(() => isAlive(shell)).toBe(false);
});

test.each([
  ['The runner has disconnected', ({ stop }) => stop()],
  ['The agent was removed', ({ id }) => admin.workspaces.remove({ params: { id } })],
])('a shell ends with the reason: %s', async (reason, end) => {
  const member = await offered();
  const { ended, pid } = openShell(member.id);
  const shell = await pid();
  await end(member);
  expect(await ended).toContain(reason);
  await soon(() => isAlive(shell)).toBe(false);
});
