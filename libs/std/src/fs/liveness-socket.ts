import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { symlink, unlink } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { codeOf } from '../errors/thrown.js';

// A process listens on a liveness socket to show that it is alive. The system closes it
// the moment the process dies. Unlike a pid, it is never reused, and it means the same in every
// container that shares the folder.

/** The shortest limit on a socket's path among the systems we run on. */
const MAX_SOCKET_PATH_BYTES = 103;

/** Returns the function that closes it. The socket does not keep the process running. */
export async function openLivenessSocket(folder: string, id: string): Promise<() => void> {
  const server = createServer((socket) => socket.destroy()).unref();
  await withAddress(folder, id, (address) => once(server.listen(address), 'listening'));
  return () => server.close();
}

/** Whether the process that opened a liveness socket still has it open. */
export function isAlive(folder: string, id: string): Promise<boolean> {
  return withAddress(folder, id, async (address) => {
    const socket = connect(address);
    try {
      await once(socket, 'connect');
      return true;
    } catch (error) {
      // Any other failure, such as a full backlog, is no proof of death.
      return !['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(codeOf(error) ?? '');
    } finally {
      socket.destroy();
    }
  });
}

async function withAddress<Result>(
  folder: string,
  id: string,
  use: (address: string) => Promise<Result>,
): Promise<Result> {
  if (process.platform === 'win32') return use(`\\\\.\\pipe\\ligand-${id}`);
  const file = `${id}.sock`;
  const path = join(folder, file);
  if (Buffer.byteLength(path) <= MAX_SOCKET_PATH_BYTES) return use(path);

  // Not TMPDIR, which may itself be too long.
  const shortcut = `/tmp/ligand-${randomUUID()}`;
  await symlink(folder, shortcut);
  try {
    return await use(join(shortcut, file));
  } finally {
    await unlink(shortcut);
  }
}
