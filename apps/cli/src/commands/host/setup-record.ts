import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import type { HostName } from '@ligand/host-setup/internal';
import { hasCode, messageOf } from '@ligand/std/errors';
import { replaceFile } from '@ligand/std/fs';
import { isRecord } from '@ligand/std/json';
import type { FileChange } from '../join/folder/settings-file.js';

const VERSION = 1;
const FILE = 'setup.json';

/** What `ligand join --host` did in one folder. It is kept outside that folder, as it holds the token. */
export interface SetupRecord {
  readonly host: HostName;
  readonly folder: string;
  readonly agent: { readonly id: string; readonly name: string; readonly token: string };
  readonly platformUrl: string;
  /** `CONFIGS_DIR` as it was then. A host need not pass it on, and its processes share one inbox. */
  readonly stateDir?: string;
  readonly wakes: boolean;
  readonly changes: readonly FileChange[];
}

const usualRoot = (): string => join(homedir(), '.ligand', 'hosts');

/** Where the set-up of a host in a folder is kept. */
export function setupDir(host: HostName, folder: string, root = usualRoot()): string {
  return join(root, `${host}-${createHash('sha256').update(folder).digest('hex').slice(0, 12)}`);
}

export function writeSetup(dir: string, record: SetupRecord): void {
  fs.mkdirSync(dir, { recursive: true, mode: 0o700 });
  replaceFile(join(dir, FILE), JSON.stringify({ version: VERSION, ...record }, undefined, 2));
}

export function findSetup(dir: string): SetupRecord | undefined {
  const path = join(dir, FILE);
  let record: unknown;
  try {
    record = JSON.parse(fs.readFileSync(path, 'utf8'));
  } catch (cause) {
    if (hasCode(cause, 'ENOENT')) return undefined;
    // The parser's own message quotes the text, token and all.
    const reason = cause instanceof SyntaxError ? 'it is not JSON' : messageOf(cause);
    throw new LigandError({
      code: 'invalid_config',
      message: `${path} cannot be read: ${reason}.`,
      hint: 'Delete it, and run `ligand join NAME --host HOST` again.',
    });
  }
  if (isRecord(record) && record.version === VERSION) return record as unknown as SetupRecord;
  throw new LigandError({
    code: 'unsupported_format',
    message: `${path} is not in format ${VERSION}, which this version of Ligand reads.`,
    hint: 'Upgrade Ligand.',
  });
}

/** Every set-up of this user's. */
export function listSetups(): { dir: string; setup: SetupRecord }[] {
  const root = usualRoot();
  const entries = fs.existsSync(root) ? fs.readdirSync(root, { withFileTypes: true }) : [];
  return entries.flatMap((entry) => {
    const dir = join(root, entry.name);
    const setup = entry.isDirectory() && findSetup(dir);
    return setup ? { dir, setup } : [];
  });
}

export function requireSetup(dir: string): SetupRecord {
  const record = findSetup(dir);
  if (record) return record;
  throw new LigandError({
    code: 'invalid_config',
    message: `There is no set-up in ${dir}. It was undone, or made on another machine.`,
    hint: 'Run `ligand join NAME --host HOST` in the folder where the host is open.',
  });
}

/** The agent's variables. Any that the host inherited for another agent are left out. */
export function environmentOf({ agent, platformUrl, stateDir }: SetupRecord): NodeJS.ProcessEnv {
  return {
    ...process.env,
    PLATFORM_URL: platformUrl,
    WORKSPACE_ID: agent.id,
    MOLECULE_WORKSPACE_TOKEN: agent.token,
    MOLECULE_AGENT_NAME: agent.name,
    MOLECULE_WORKSPACES: undefined,
    CONFIGS_DIR: stateDir,
  };
}
