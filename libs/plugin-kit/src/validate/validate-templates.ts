import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import {
  checkChannelConfig,
  checkChannelFile,
  checkOrgFiles,
  checkWorkspaceTemplate,
} from '@ligand/contracts/formats';
import { isWithin } from '../adaptors/disk.js';
import {
  checkFile,
  isMissing,
  readWithinLimit,
  whyUnreadable,
  type ValidationIssue,
} from './check-file.js';

/** Checks the `config.yaml` in a folder. */
export function validateWorkspaceTemplate(dir: string): Promise<ValidationIssue[]> {
  return checkFile(join(dir, 'config.yaml'), checkWorkspaceTemplate);
}

/** Checks the `org.yaml` in a folder, and the files that it includes. */
export function validateOrgTemplate(dir: string): Promise<ValidationIssue[]> {
  return checkFile(join(dir, 'org.yaml'), async (bytes) => {
    const issues = await checkOrgFiles('org.yaml', bytes, (path) => readIncluded(dir, path));
    return issues.map((issue) => (issue.file ? { ...issue, file: join(dir, issue.file) } : issue));
  });
}

async function readIncluded(dir: string, path: string): Promise<Uint8Array | undefined> {
  let read: Uint8Array | string;
  try {
    const real = await realpath(join(dir, path));
    read = isWithin(await realpath(dir), real)
      ? await readWithinLimit(real)
      : "It is a link that leads outside the template's folder.";
  } catch (error) {
    if (isMissing(error)) return undefined;
    read = whyUnreadable(error, 'file');
  }
  if (typeof read !== 'string') return read;
  throw new LigandError({
    code: 'unreadable_file',
    message: `${path} cannot be included.`,
    hint: read,
  });
}

/** Checks a YAML or JSON file of channels. An entry of a list is located as `<file>[i]`. */
export async function validateChannelFile(file: string): Promise<ValidationIssue[]> {
  return (await checkFile(file, checkChannelFile)).map((issue) => ({
    ...issue,
    file: file + (/^\[\d+\]/.exec(issue.field ?? '')?.[0] ?? ''),
  }));
}

/** Checks a channel that is already a value. `file` says where it came from. */
export function validateChannelConfig(channel: unknown, file = '<channel>'): ValidationIssue[] {
  return checkChannelConfig(channel).map((issue) => ({ file, ...issue }));
}
