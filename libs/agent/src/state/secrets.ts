import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '@ligand/std/fs';
import { decodeText } from '@ligand/std/text';
import { inStateDir, prepareWorkspaceDir } from './state-dir.js';

export const TOKEN_FILE = '.auth_token';
export const INBOUND_SECRET_FILE = '.platform_inbound_secret';

/** The secret in a file, or undefined when the file is missing, blank or unreadable. */
export function readSecret(dir: string, name: string): string | undefined {
  try {
    return decodeText(readFileSync(join(dir, name)), name).trim() || undefined;
  } catch {
    return undefined;
  }
}

/** Saves a secret in a workspace's folder, unless it is there already. */
export function saveSecret(dir: string, name: string, secret: string): void {
  if (readSecret(dir, name) === secret) return;
  inStateDir(dir, () => {
    prepareWorkspaceDir(dir);
    replaceFile(join(dir, name), secret);
  });
}
