// The process under load: a hub with the options in HUB_OPTIONS, or else a bare echo server.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { HubOptions } from '@ligand/hub';

interface Serving {
  readonly url: string;
  close(): unknown;
}

async function startEcho(): Promise<Serving> {
  const server = createServer((request, response) => {
    const chunks: Buffer[] = [];
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.on('end', () => response.end(Buffer.concat(chunks)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, close: () => server.close() };
}

const options = process.env.HUB_OPTIONS;
const serving: Serving = options
  ? await (await import('@ligand/hub')).startHub(JSON.parse(options) as HubOptions)
  : await startEcho();

process.on('message', () => process.send?.(process.cpuUsage()));
process.send?.(serving.url);
await once(process, 'disconnect');
await serving.close();
