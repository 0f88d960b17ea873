import { createHash, randomUUID } from 'node:crypto';
import { link, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { codeOf } from '@ligand/std/errors';
import { isAlive, openLivenessSocket, syncFolder } from '@ligand/std/fs';
import { decodeText } from '@ligand/std/text';
import { newToken } from './token-text.js';

const ADMIN_TOKEN_FILE = 'admin-token';
const SECRETS_KEY_FILE = 'secrets-key';
const URL_FILE = 'url';

async function readLine(path: string): Promise<string | undefined> {
  try {
    return decodeText(await readFile(path), path).trim();
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Writes aside and then puts the file in place, so that a power cut never leaves half of it. */
async function writeLine(
  dataDir: string,
  name: string,
  line: string,
  place: typeof link,
): Promise<void> {
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  const draft = join(dataDir, `${name}.${randomUUID()}`);
  try {
    await writeFile(draft, `${line}\n`, { mode: 0o600, flush: true });
    await place(draft, join(dataDir, name));
    syncFolder(dataDir);
  } finally {
    await rm(draft, { force: true });
  }
}

/** The admin token kept in the data folder, which the first start makes. */
export const keptAdminToken = (dataDir: string): Promise<string> =>
  keptToken(dataDir, ADMIN_TOKEN_FILE, 'Delete it to get a new admin token.');

/** The key to the secrets, kept in the same way. */
export const keptSecretsKey = (dataDir: string): Promise<string> =>
  keptToken(dataDir, SECRETS_KEY_FILE, 'Put the key back, or delete the file to get a new one.');

/** That key, without making one. */
export const findSecretsKey = (dataDir: string): Promise<string | undefined> =>
  readLine(join(dataDir, SECRETS_KEY_FILE));

async function keptToken(dataDir: string, name: string, hintIfEmpty: string): Promise<string> {
  const path = join(dataDir, name);
  if ((await readLine(path)) === undefined) {
    // A link, unlike a rename, fails if another hub got there first.
    await writeLine(dataDir, name, newToken(), link).catch((error: unknown) => {
      if (codeOf(error) !== 'EEXIST') throw error;
    });
  }
  const token = await readLine(path);
  if (token) return token;
  throw new LigandError({
    code: 'invalid_config',
    message: `${path} is empty.`,
    hint: hintIfEmpty,
  });
}

const socketIdOf = (url: string): string =>
  `url-${createHash('sha256').update(url).digest('hex').slice(0, 12)}`;

/**
 * Tells the commands on this machine where the hub is listening, until the returned function is
 * called or the process dies. After that, any program may have the port.
 */
export async function recordUrl(dataDir: string, url: string): Promise<() => Promise<void>> {
  const clear = (address: string): Promise<void> =>
    rm(join(dataDir, `${socketIdOf(address)}.sock`), { force: true });
  const last = await readLine(join(dataDir, URL_FILE));
  await writeLine(dataDir, URL_FILE, url, rename);
  // A hub that was killed leaves its socket behind.
  await Promise.all([last ?? url, url].map(clear));
  const closeSocket = await openLivenessSocket(resolve(dataDir), socketIdOf(url));
  return () => {
    closeSocket();
    return clear(url);
  };
}

/** What a data folder says about the hub that last ran on it. */
export interface LocalHub {
  url: string | undefined;
  /** Whether it is still the hub that listens there. If not, no token may go to `url`. */
  isRunning: boolean;
  /** Undefined when the hub has only ever been given its token. */
  adminToken: string | undefined;
}

export async function readDataFolder(dataDir: string): Promise<LocalHub> {
  const url = await readLine(join(dataDir, URL_FILE));
  return {
    url,
    isRunning: url !== undefined && (await isAlive(resolve(dataDir), socketIdOf(url))),
    adminToken: await readLine(join(dataDir, ADMIN_TOKEN_FILE)),
  };
}
