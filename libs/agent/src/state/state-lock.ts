import { join } from 'node:path';
import { waitForLock, type Unlock } from '@ligand/std/fs';
import { inStateDir, prepareWorkspaceDir } from './state-dir.js';

/** Waits until no other process has a workspace folder's lock of this name. */
export function takeLock(
  dir: string,
  name: string,
  signal?: AbortSignal,
  onWait?: () => void,
): Promise<Unlock> {
  inStateDir(dir, () => prepareWorkspaceDir(dir));
  return waitForLock(join(dir, `${name}-lock`), signal, onWait);
}
