import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { platformContract } from '@ligand/contracts';
import { MCP_SCENARIOS, runMcpScenario } from '@ligand/testing';
import { afterAll, expect, test } from 'vitest';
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

test.each(MCP_SCENARIOS)('the bridge passes the conformance scenario %s', async (scenario) => {
  expect(await runMcpScenario(url, scenario)).toMatch(/Passed: ([1-9]\d*)\/\1, 0 failed/);
});
