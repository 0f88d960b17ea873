import { statfsSync } from 'node:fs';

/** The room left on a folder's disk. One that cannot be asked has none. */
export function freeBytes(folder: string): number {
  try {
    const { bavail, bsize } = statfsSync(folder);
    return bavail * bsize;
  } catch {
    return 0;
  }
}
