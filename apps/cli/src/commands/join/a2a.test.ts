import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { startHub } from '@ligand/testing';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { runInProcess } from '../../test-support/run-in-process.js';

const hub = await startHub({ allowPrivateUrls: true });
afterAll(() => hub.stop());
const ligand = (...args: string[]) => runInProcess(args, { LIGAND_DATA_DIR: hub.dataDir });

/** The least that a server of 0.3 can be. The hub's own tests use the SDK's. */
async function startServer(): Promise<string> {
  const server = createServer(async (request, response) => {
    const securitySchemes = { user: { type: 'http', scheme: 'basic' } };
    if (request.method === 'GET')
      return response.end(JSON.stringify({ name: 'Trains', url: '/rpc', securitySchemes }));
    if (request.headers.authorization !== `Basic ${btoa('me:pw')}`)
      return response.writeHead(401).end();
    const { id, method } = (await json(request)) as Record<string, unknown>;
    const parts = [{ kind: 'text', text: 'The 9:04' }];
    const answer =
      method === 'message/send'
        ? { result: { kind: 'message', messageId: 'm', role: 'agent', parts } }
        : { error: { code: -32601, message: 'No such method' } };
    return response.end(JSON.stringify({ jsonrpc: '2.0', id, ...answer }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test('ligand join --a2a adds a server that can then be asked', async () => {
  const url = await startServer();
  const boss = await hub.join('boss');
  expect(await ligand('join', 'travel', '--a2a', url)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/USER:PASSWORD.*--credential-stdin/s),
  });

  const piped = Readable.from([Buffer.from('\uFEFFme:pw\r\n')]);
  const stdin = vi.spyOn(process, 'stdin', 'get').mockReturnValue(piped as never);
  onTestFinished(() => stdin.mockRestore());
  const first = await ligand('join', 'travel', '--a2a', url, '--credential-stdin');
  expect(first.stdout, first.stderr).toContain(`at ${url}/rpc, in A2A 0.3 over JSONRPC.`);
  expect(await ligand('ask', 'travel', 'Which train?')).toMatchObject({ stdout: 'The 9:04\n' });

  const again = await ligand('join', 'Travel', '--a2a', url, '--parent', 'boss', '--json');
  expect(JSON.parse(again.stdout)).toMatchObject({
    name: 'travel',
    created: false,
    parent_id: boss.id,
  });
  for (const args of [['boss', '--a2a', url], ['travel']])
    expect((await ligand('join', ...args)).stderr).toContain('is taken');
});
