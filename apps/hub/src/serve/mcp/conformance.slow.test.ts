import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { platformContract } from '@ligand/contracts';
import { binPath } from '@ligand/testing';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const { id, token } = await hub.join('solo');

// The suite cannot send a token, so this adds one and changes nothing else.
const proxy = createServer((incoming, outgoing) => {
  const headers = { ...incoming.headers, authorization: `Bearer ${token}` };
  const relayed = request(hub.url + incoming.url, { method: incoming.method, headers }, (answer) =>
    answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers)),
  );
  incoming.pipe(relayed.on('error', () => outgoing.destroy()));
});
await once(proxy.listen(0, '127.0.0.1'), 'listening');
afterAll(() => proxy.close().closeAllConnections());
const path = platformContract.mcp.call.path.replace(':id', id);
const url = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}${path}`;

test.each([
  'server-initialize',
  'ping',
  'tools-list',
  'logging-set-level',
  'dns-rebinding-protection',
])('the bridge passes the conformance scenario %s', { timeout: 60_000 }, async (scenario) => {
  const cwd = await mkdtemp(join(tmpdir(), 'ligand-conformance-'));
  onTestFinished(() => rm(cwd, { recursive: true, force: true }));
  const args = [binPath('conformance'), 'server', '--url', url, '--scenario', scenario];

  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd });

  expect(stdout).toMatch(/Passed: ([1-9]\d*)\/\1, 0 failed/);
});
