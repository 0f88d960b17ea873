import { readFile, stat } from 'node:fs/promises';
import { basename, isAbsolute } from 'node:path';
import { LigandError, type FileReference, type PlatformApi } from '@ligand/contracts';
import { messageOf, uploadLimits } from '@ligand/contracts/internal';
import { hasCode } from '../state/files.js';

const inMib = (bytes: number): string => `${bytes / 1024 / 1024} MiB`;

/** Uploads local files in one request. Nothing is sent unless every one of them can be. */
export async function uploadFiles(
  api: PlatformApi,
  workspaceId: string,
  paths: readonly string[],
  signal?: AbortSignal,
): Promise<FileReference[]> {
  if (paths.length === 0) return [];
  if (paths.length > uploadLimits.files)
    throw tooLarge(`A message takes ${uploadLimits.files} files at most, not ${paths.length}.`);
  const sizes = await Promise.all(paths.map(checkedSize));
  if (sizes.reduce((sum, size) => sum + size) > uploadLimits.totalBytes)
    throw tooLarge(`The files are larger than ${inMib(uploadLimits.totalBytes)} together.`);

  const { files } = await api.chatFiles.upload({
    params: { id: workspaceId },
    body: { files: await Promise.all(paths.map(load)) },
    signal,
  });
  if (files.length === paths.length) return files;
  throw new LigandError({
    code: 'invalid_response',
    message: `The platform kept ${files.length} of the ${paths.length} files that it was sent.`,
    hint: 'Send them again, one at a time.',
  });
}

async function checkedSize(path: string): Promise<number> {
  if (!isAbsolute(path)) throw unusable(path, 'the path is not absolute');
  const stats = await stat(path).catch(unreadable(path));
  if (!stats.isFile()) throw unusable(path, 'it is not a regular file');
  if (stats.size > uploadLimits.fileBytes)
    throw tooLarge(`${path} is larger than ${inMib(uploadLimits.fileBytes)}.`);
  return stats.size;
}

async function load(path: string): Promise<File> {
  // Loaded here, as most runs never need its table.
  const { default: mime } = await import('mime');
  const type = mime.getType(path) ?? 'application/octet-stream';
  return new File([await readFile(path).catch(unreadable(path))], basename(path), { type });
}

const unreadable =
  (path: string) =>
  (error: unknown): never => {
    throw unusable(path, hasCode(error, 'ENOENT') ? 'there is no such file' : messageOf(error));
  };

const unusable = (path: string, reason: string): LigandError =>
  new LigandError({
    code: 'invalid_attachment',
    message: `${path} cannot be attached: ${reason}.`,
    hint: 'Give the absolute path of a file that the agent can read.',
  });

const tooLarge = (message: string): LigandError =>
  new LigandError({ code: 'too_large', message, hint: 'Send fewer or smaller files at once.' });
