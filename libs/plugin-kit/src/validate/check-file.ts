import { readFile, stat } from 'node:fs/promises';
import { yamlLimits, type FormatIssue } from '@ligand/contracts/formats';

/** One thing that is wrong, and the file that it is in. */
export interface ValidationIssue extends FormatIssue {
  readonly file: string;
}

/** Checks a file's bytes. A file that cannot be read gives one issue that says why. */
export async function checkFile(
  file: string,
  check: (bytes: Uint8Array) => FormatIssue[] | Promise<FormatIssue[]>,
): Promise<ValidationIssue[]> {
  const read = await readWithinLimit(file).catch((error: unknown) => whyUnreadable(error, 'file'));
  const issues = typeof read === 'string' ? [{ message: read }] : await check(read);
  return issues.map((issue) => ({ file, ...issue }));
}

/** The issue with a path that should be a folder, if there is one. */
export async function checkFolder(file: string): Promise<ValidationIssue | undefined> {
  try {
    if ((await stat(file)).isDirectory()) return undefined;
    return { file, message: 'This is not a folder. Give the folder that holds the file.' };
  } catch (error) {
    return { file, message: whyUnreadable(error, 'folder') };
  }
}

export function isMissing(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' || code === 'ENOTDIR';
}

export function whyUnreadable(error: unknown, what: 'file' | 'folder'): string {
  if (isMissing(error)) return `There is no such ${what}.`;
  return `The ${what} cannot be read (${String((error as NodeJS.ErrnoException).code)}).`;
}

/** A file's bytes, or why they are not read. */
export async function readWithinLimit(file: string): Promise<Uint8Array | string> {
  const found = await stat(file);
  if (!found.isFile()) return 'This is not a file.';
  if (found.size > yamlLimits.bytes) return `The file is larger than ${yamlLimits.bytes} bytes.`;
  return readFile(file);
}
