import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { temporaryStore } from '@ligand/testing';
import { onTestFinished } from 'vitest';

export async function scratchFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'ligand-cli-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** A web server that is not a hub, and notes the headers that it is sent. */
export async function otherServer() {
  const seen: IncomingHttpHeaders[] = [];
  const server = createServer((request, response) => {
    seen.push(request.headers);
    response.end('<h1>Hello</h1>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => new Promise<void>((resolve) => server.close(() => resolve()));
  onTestFinished(close);
  const port = String((server.address() as AddressInfo).port);
  return { port, url: `http://127.0.0.1:${port}`, seen, close };
}

/** A data folder whose database is made already, which saves a hub its slow first start. */
export async function preparedFolder(): Promise<string> {
  const store = await temporaryStore();
  onTestFinished(() => store.dispose());
  return store.dataDir;
}
