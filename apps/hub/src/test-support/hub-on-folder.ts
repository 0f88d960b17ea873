import { spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  accessHub,
  binPath,
  TEST_FLAGS,
  type HubAccess,
  type TestWorkspace,
} from '@ligand/testing';
import { onTestFinished } from 'vitest';
import { inbox, textsOf } from './messages.js';

/** A folder and a port for `ligand hub` processes that a test starts one after another. */
export interface HubSite extends HubAccess {
  /** Holds the data folder, which does not exist yet. */
  readonly root: string;
  /** `wrapper` is a command that ends by running its arguments. */
  start(options?: { env?: NodeJS.ProcessEnv; wrapper?: string[] }): HubRun;
}

export interface HubRun {
  readonly child: ChildProcess;
  /** What it printed when it began to serve. Undefined if a signal ended it first. */
  readonly ready: Promise<string | undefined>;
  readonly ended: Promise<unknown>;
  stderr(): string;
}

export async function hubSite(): Promise<HubSite> {
  const parent = await mkdtemp(join(tmpdir(), 'ligand-site-'));
  const root = await mkdtemp(join(parent, 'disk-'));
  onTestFinished(() => rm(parent, { recursive: true }));
  const dataDir = join(root, 'ligand', 'hub');
  const port = String(await freePort());
  const command = [
    process.execPath,
    ...TEST_FLAGS,
    binPath('ligand'),
    'hub',
    '--port',
    port,
    '--data',
    dataDir,
  ];
  return {
    ...accessHub({ url: `http://127.0.0.1:${port}`, adminToken: 'admin', dataDir }),
    root,
    start: ({ env, wrapper = [] } = {}) => run([...wrapper, ...command], env),
  };
}

function run([program = '', ...args]: string[], env?: NodeJS.ProcessEnv): HubRun {
  const settings = { PATH: process.env.PATH, ADMIN_TOKEN: 'admin', RATE_LIMIT: '10000000' };
  const child = spawn(program, args, { env: { ...settings, ...env } });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += String(text)));
  const ended = once(child, 'close').then(() => child.signalCode ?? child.exitCode);
  onTestFinished(async () => void (child.kill('SIGKILL'), await ended));
  const ready = new Promise<string | undefined>((resolve, reject) => {
    child.stdout.once('data', (text) => resolve(String(text)));
    void ended.then(() => (child.signalCode ? resolve(undefined) : reject(new Error(stderr))));
  });
  return { child, ready, ended, stderr: () => stderr };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Text of about that size, which PostgreSQL cannot compress. */
export const bulkyText = (bytes: number): string => randomBytes(bytes * 0.75).toString('base64');

/** The text of every message that a workspace has been sent, oldest first. */
export async function allTexts({ admin }: HubAccess, { params }: TestWorkspace): Promise<string[]> {
  const texts: string[] = [];
  for (let since_id: string | undefined; ;) {
    const page = await inbox({ api: admin, params }, { since_id });
    if (page.length === 0) return texts;
    texts.push(...textsOf(page));
    since_id = page.at(-1)?.id;
  }
}

/** The sizes of the texts that are not among the stored ones. A diff of the texts would be huge. */
export function missingFrom(stored: readonly string[], expected: readonly string[]): number[] {
  const present = new Set(stored);
  return expected.filter((text) => !present.has(text)).map((text) => text.length);
}
