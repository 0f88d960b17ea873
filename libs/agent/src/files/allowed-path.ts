import { existsSync, type Stats } from 'node:fs';
import { lstat, readdir, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import type { WorkspaceSettings } from '../config/settings.js';
import { TOKEN_FILE } from '../state/secrets.js';

/** What looks like a file in these shows a process's memory and environment. */
const KERNEL_DIRS = ['/proc', '/sys'];

export type AttachmentRules = Pick<WorkspaceSettings, 'stateDir' | 'attachmentDirs'>;

/** Why the file at a real path must not leave the machine, if there is a reason. */
export async function reasonToWithhold(
  path: string,
  stats: Stats,
  { stateDir, attachmentDirs }: AttachmentRules,
): Promise<string | undefined> {
  if (!stats.isFile() || (await isInAny(KERNEL_DIRS, path))) return 'it is not a regular file';
  const isState =
    (await isInAny([stateDir], path)) ||
    isAnyAgentsState(path) ||
    (stats.nlink > 1 && (await holdsSameFile(stateDir, stats)));
  if (isState) return "it is in an agent's state folder, where tokens are kept";
  if (attachmentDirs && !(await isInAny(attachmentDirs, path)))
    return `it is outside the folders allowed for attachments (${attachmentDirs.join(', ') || 'none'})`;
  return undefined;
}

async function isInAny(dirs: readonly string[], path: string): Promise<boolean> {
  const realDirs = await Promise.all(dirs.map((dir) => realpath(dir).catch(() => dir)));
  return realDirs
    .map((dir) => relative(dir, path))
    .some((way) => way.split(sep)[0] !== '..' && !isAbsolute(way));
}

/** Other agents on the machine may keep their state anywhere, so it is known by its layout. */
function isAnyAgentsState(path: string): boolean {
  for (let dir = dirname(path); dir !== dirname(dir); dir = dirname(dir)) {
    if (basename(dirname(dir)) === 'workspaces' && existsSync(join(dir, 'format-version')))
      return true;
  }
  return basename(path) === TOKEN_FILE;
}

/** A hard link has a real path of its own. */
async function holdsSameFile(dir: string, { dev, ino }: Stats): Promise<boolean> {
  for (const name of await readdir(dir, { recursive: true }).catch(() => [])) {
    const other = await lstat(join(dir, name)).catch(() => undefined);
    if (other?.dev === dev && other.ino === ino) return true;
  }
  return false;
}
