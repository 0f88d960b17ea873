import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pause } from '@ligand/contracts/internal';
import { hasCode } from '../state/files.js';
import { inStateDir, prepareWorkspaceDir } from '../state/state-dir.js';

// The system holds these locks, and frees one the moment that its process dies. So none goes stale
// after a crash, and none is lost by a process that is merely busy.

const RETRY_MS = 200;
/** The flag of macOS and the BSDs that locks a file as it is opened. Node has no name for it. */
const O_EXLOCK = 0x20;

export type Release = () => void;

/** Waits until no other holder on this machine has a workspace folder's lock of this name. */
export async function takeLock(
  dir: string,
  name: string,
  signal?: AbortSignal,
  onWait?: () => void,
): Promise<Release> {
  const path = inStateDir(dir, () => {
    prepareWorkspaceDir(dir);
    return join(fs.realpathSync(dir), `${name}.lock`);
  });
  return waitForLock(path, signal, onWait);
}

/** Waits for the lock that a path stands for. The path's folder must exist, and be its real one. */
export async function waitForLock(
  path: string,
  signal?: AbortSignal,
  onWait?: () => void,
): Promise<Release> {
  for (let tries = 0; ; tries++) {
    try {
      return await lock(path);
    } catch (error) {
      if (!hasCode(error, 'EADDRINUSE') && !hasCode(error, 'EAGAIN')) throw error;
    }
    if (tries === 0) onWait?.();
    await pause(RETRY_MS, signal);
  }
}

async function lock(path: string): Promise<Release> {
  const { platform } = process;
  if (platform !== 'linux' && platform !== 'win32') {
    const { O_CREAT, O_RDWR, O_NONBLOCK } = fs.constants;
    const fd = fs.openSync(path, O_CREAT | O_RDWR | O_NONBLOCK | O_EXLOCK, 0o600);
    return () => fs.closeSync(fd);
  }
  const name = `ligand-${createHash('sha256').update(path).digest('hex')}`;
  const server = createServer((socket) => socket.destroy()).unref();
  const address = platform === 'linux' ? `\0${name}` : `\\\\.\\pipe\\${name}`;
  await once(server.listen({ path: address, exclusive: true }), 'listening');
  return () => void server.close();
}
