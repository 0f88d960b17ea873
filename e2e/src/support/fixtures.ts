import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { HubAccess, TestWorkspace } from '@ligand/testing';
import { onTestFinished } from 'vitest';

/** A root and its two children, apart from every other test's team. */
export async function newTeam(
  hub: HubAccess,
): Promise<Record<'lead' | 'alice' | 'bob', TestWorkspace>> {
  const lead = await hub.join('lead');
  const alice = await hub.join('alice', { parent_id: lead.id, role: 'writer' });
  const bob = await hub.join('bob', { parent_id: lead.id, role: 'reviewer' });
  return { lead, alice, bob };
}

/** Serves HTTP on a free loopback port until the test ends, and gives the address. */
export async function serveForTest(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** An empty folder that is deleted when the test ends. */
export async function temporaryDir(): Promise<string> {
  const dir = await mkdtemp(join(tmpdir(), 'ligand-e2e-'));
  onTestFinished(() => rm(dir, { recursive: true }));
  return dir;
}
