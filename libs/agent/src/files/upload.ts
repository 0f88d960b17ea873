import { constants } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { basename, isAbsolute } from 'node:path';
import { LigandError, type FileReference, type PlatformApi } from '@ligand/contracts';
import { uploadLimits } from '@ligand/contracts/internal/wire';
import { messageOf, hasCode } from '@ligand/std/errors';
import { reasonToWithhold, type AttachmentRules } from './allowed-path.js';

interface CheckedFile {
  path: string;
  realPath: string;
  size: number;
}

const inMib = (bytes: number): string => `${bytes / 1024 / 1024} MiB`;

/** Uploads local files in one request. Nothing is sent unless every one of them can be. */
export async function uploadFiles(
  api: PlatformApi,
  workspace: AttachmentRules & { id: string },
  paths: readonly string[],
  signal?: AbortSignal,
): Promise<FileReference[]> {
  if (paths.length === 0) return [];
  if (paths.length > uploadLimits.files)
    throw tooLarge(`A message takes ${uploadLimits.files} files at most, not ${paths.length}.`);
  const checked = await Promise.all(paths.map((path) => check(path, workspace)));
  if (checked.reduce((sum, { size }) => sum + size, 0) > uploadLimits.totalBytes)
    throw tooLarge(`The files are larger than ${inMib(uploadLimits.totalBytes)} together.`);

  const { files } = await api.chatFiles.upload({
    params: { id: workspace.id },
    body: { files: await Promise.all(checked.map(load)) },
    signal,
  });
  if (files.length === paths.length) return files;
  throw new LigandError({
    code: 'invalid_response',
    message: `The platform kept ${files.length} of the ${paths.length} files that it was sent.`,
    hint: 'Send them again, one at a time.',
  });
}

async function check(path: string, rules: AttachmentRules): Promise<CheckedFile> {
  if (!isAbsolute(path)) throw unusable(path, 'the path is not absolute');
  const realPath = await realpath(path).catch(unreadable(path));
  const stats = await stat(realPath).catch(unreadable(path));
  const reason = await reasonToWithhold(realPath, stats, rules);
  if (reason) throw unusable(path, reason);
  if (stats.size > uploadLimits.fileBytes)
    throw tooLarge(`${path} is larger than ${inMib(uploadLimits.fileBytes)}.`);
  return { path, realPath, size: stats.size };
}

async function load({ path, realPath }: CheckedFile): Promise<File> {
  // Loaded here, as most runs never need its table.
  const { default: mime } = await import('mime');
  const type = mime.getType(path) ?? 'application/octet-stream';
  // A link or a pipe that has taken the file's place since the check is not followed or awaited.
  const flag = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
  return new File([await readFile(realPath, { flag }).catch(unreadable(path))], basename(path), {
    type,
  });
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
    hint: 'Give the absolute path of a file that the agent can read and may send.',
  });

const tooLarge = (message: string): LigandError =>
  new LigandError({ code: 'too_large', message, hint: 'Send fewer or smaller files at once.' });
