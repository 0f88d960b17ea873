import { createServer, type AddressInfo } from 'node:net';
import { once } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { runBackfill } from './run-backfill.js';
import { Capture } from '../test-support/backfill/capture.js';

afterEach(() => vi.unstubAllEnvs());

async function run(args: string[], database = '', plugin = '') {
  vi.stubEnv('DATABASE_URL', database);
  vi.stubEnv('MEMORY_PLUGIN_URL', plugin);
  const [stdout, stderr] = [new Capture(), new Capture()];
  const code = await runBackfill(args, { stdout, stderr });
  return { code, stdout: stdout.text, stderr: stderr.text };
}

test('checks the flags, the mode and each variable in turn, and never shows the password', async () => {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const database = `postgres://me:hunter2@${address}/old`;
  const outcomes = [
    [await run(['-nope']), 'no flag -nope'],
    [await run([]), 'exactly one'],
    [await run(['-apply']), 'DATABASE_URL is required'],
    [await run(['-dry-run'], database), 'MEMORY_PLUGIN_URL is required'],
    [await run(['-apply'], database, `http://${address}`), `connect to PostgreSQL at ${address}`],
    [await run(['-apply'], 'me:hunter2', `http://${address}`), 'not a valid PostgreSQL URL'],
  ] as const;
  server.close();

  for (const [{ stderr, ...rest }, cause] of outcomes) {
    expect(rest).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain(cause);
    expect(stderr).not.toContain('hunter2');
  }
});

test('-help needs no settings', async () => {
  const { code, stdout } = await run(['-help']);
  expect(stdout).toMatch(/^Usage: memory-backfill /);
  expect(code).toBe(0);
});
