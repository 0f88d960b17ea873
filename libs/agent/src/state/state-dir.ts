import fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { createFile, removeAbandonedDrafts, syncFolder } from '@ligand/std/fs';

const FORMAT_VERSION = 1;
const CONTAINER_DIR = '/configs';
const LOOPBACK = /^(127\.0\.0\.1|\[::1\])(?=:|$)/;

/** Where Molecule's own agent keeps its state. */
export function defaultStateDir(): string {
  try {
    fs.accessSync(CONTAINER_DIR, fs.constants.W_OK);
    return CONTAINER_DIR;
  } catch {
    return join(homedir(), '.molecule-workspace');
  }
}

/** What decides where a workspace's state is. */
export interface WorkspacePlace {
  readonly stateDir: string;
  readonly id: string;
  readonly platformUrl: string;
}

/** The folder that holds one workspace's state. A copy of it on another platform has its own. */
export function workspaceDir({ stateDir, id, platformUrl }: WorkspacePlace): string {
  const { host, pathname } = new URL(platformUrl);
  const address = host.replace(LOOPBACK, 'localhost') + pathname.replace(/\/+$/, '');
  return join(
    stateDir,
    'workspaces',
    `${id}@${encodeURIComponent(address).replaceAll('%3A', '+')}`,
  );
}

/** Makes a workspace's folder if it is new, and refuses one in a format that is not ours. */
export function prepareWorkspaceDir(dir: string): void {
  const versionFile = join(dir, 'format-version');
  if (!fs.existsSync(versionFile)) {
    fs.mkdirSync(dir, { recursive: true, mode: 0o700 });
    syncFolder(dirname(dir));
    createFile(versionFile, [`${FORMAT_VERSION}\n`]);
  }
  checkFormat(versionFile);
  removeAbandonedDrafts(dir);
}

export function checkFormat(versionFile: string): void {
  const version = fs.readFileSync(versionFile, 'utf8').trim();
  if (Number(version) !== FORMAT_VERSION) {
    throw new LigandError({
      code: 'unsupported_format',
      message: `The state in ${dirname(versionFile)} has format "${version.slice(0, 20)}", and this version of Ligand reads format ${FORMAT_VERSION}.`,
      hint: 'Upgrade Ligand, or set CONFIGS_DIR to another folder.',
    });
  }
}

/** Runs file work, and turns a failure of the system into an error that names the folder. */
export function inStateDir<Result>(dir: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof LigandError) throw cause;
    throw new LigandError({
      code: 'state_unavailable',
      message: `The state folder ${dir} cannot be used: ${messageOf(cause)}.`,
      hint: 'Free some space, or set CONFIGS_DIR to a folder on a local disk that you can write to.',
      retryable: true,
      cause,
    });
  }
}
