import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Logger } from '@ligand/agent';
import { LigandError } from '@ligand/contracts';
import { redactSecrets } from '@ligand/redact';
import { replaceFile } from '@ligand/std/fs';
import { isRecord } from '@ligand/std/json';
import { decodeText } from '@ligand/std/text';
import { SECRET_VARIABLES } from '../skills/hide-secrets.js';

/** What an adapter keeps over a pause. It may add any JSON of its own. */
export interface AdapterSnapshot {
  readonly sessionId?: string;
  /** Only the last 200 are kept. */
  readonly transcriptLines?: readonly unknown[];
  readonly [field: string]: unknown;
}

export const MOST_SNAPSHOT_LINES = 200;
const VERSION = 1;
const SHORTEST_SECRET = 8;
const SECRET_FIELD = /(token|secret|password|authorization|(api|access|private)[_-]?key)$/i;
const REDACTED = '[REDACTED]';

const fileIn = (configPath: string): string => join(configPath, '.agent_snapshot.json');

export function removeSnapshot(configPath: string): void {
  rmSync(fileIn(configPath), { force: true });
}

export function writeSnapshot(configPath: string, state: AdapterSnapshot, token = ''): void {
  const secrets = [token, ...SECRET_VARIABLES.map((name) => process.env[name] ?? '')].filter(
    (secret) => secret.length >= SHORTEST_SECRET,
  );
  const scrub = (field: string, value: unknown): unknown => {
    if (typeof value !== 'string') return value;
    if (SECRET_FIELD.test(field)) return REDACTED;
    const text = secrets.reduce((rest, secret) => rest.replaceAll(secret, REDACTED), value);
    // A session's id may look as random as a key, and is useless once changed.
    return field === 'sessionId' ? text : redactSecrets(text);
  };
  const transcriptLines = state.transcriptLines?.slice(-MOST_SNAPSHOT_LINES);
  const json = JSON.stringify({ version: VERSION, state: { ...state, transcriptLines } }, scrub);
  mkdirSync(configPath, { recursive: true });
  replaceFile(fileIn(configPath), `${json}\n`);
}

/** A damaged snapshot is set aside. One from a newer Ligand is refused, and left as it is. */
export function readSnapshot(configPath: string, logger: Logger): AdapterSnapshot | undefined {
  const file = fileIn(configPath);
  if (!existsSync(file)) return undefined;
  const { version, state } = parse(readFileSync(file));
  if (version === VERSION && isRecord(state)) return state;
  if (typeof version === 'number' && version > VERSION) {
    throw new LigandError({
      code: 'unsupported_format',
      message: `${file} has format ${version}, and this Ligand reads format ${VERSION}.`,
      hint: 'Upgrade Ligand, or remove the file to start a fresh session.',
    });
  }
  renameSync(file, `${file}.unreadable`);
  logger.warn(`The snapshot is unreadable, so the session is fresh. See ${file}.unreadable.`);
  return undefined;
}

function parse(bytes: Uint8Array): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(decodeText(bytes, 'The snapshot'));
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
