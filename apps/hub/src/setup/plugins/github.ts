import { LigandError } from '@ligand/contracts';
import type { PluginSource } from '@ligand/contracts/formats';
import { archiveLimits, readArchive, type Archive } from '@ligand/plugin-archive';
import { HttpError, notFound, tooLarge } from '@ligand/server-kit';
import { outboundFetch, readBody } from '../../base/network/outbound.js';
import type { PluginDeps } from './deps.js';

type Repository = Extract<PluginSource, { scheme: 'github' }>;

const USUAL_URL = 'https://codeload.github.com';
const USUAL_TIMEOUT_MS = 5 * 60_000;

/** The files of a public repository at a commit or a tag. */
export async function fetchRepository(
  { settings, stopping }: PluginDeps,
  { owner, name, ref, within }: Repository,
): Promise<Archive> {
  const { githubArchiveUrl = USUAL_URL, pluginFetchTimeoutMs = USUAL_TIMEOUT_MS } = settings;
  // A branch may have a tag's name too, and branches move.
  const path = ref.split('/').map(encodeURIComponent).join('/');
  const exactRef = /^[0-9a-f]{40}$/i.test(ref) ? ref : `refs/tags/${path}`;
  const url = `${githubArchiveUrl.replace(/\/+$/, '')}/${owner}/${within?.repository ?? name}/tar.gz/${exactRef}`;
  const timeout = AbortSignal.timeout(pluginFetchTimeoutMs);
  const gzipped = await download(url, AbortSignal.any([timeout, stopping])).catch(
    (error: unknown) => {
      if (error instanceof HttpError) throw error;
      if (timeout.aborted)
        throw failed(504, `did not send it within ${pluginFetchTimeoutMs / 1000} s`);
      throw failed(502, 'could not be reached, or broke off');
    },
  );
  const repository = withoutTopFolder(await readArchive(gzipped));
  if (!within) return repository;
  if (repository.folders.has(within.folder)) return inFolder(repository, within.folder);
  throw notFound(`The repository has no folder ${within.folder} at ${ref}.`, 'Check the source.');
}

async function download(url: string, signal: AbortSignal): Promise<Buffer> {
  const response = await outboundFetch(url, { signal });
  if (response.status !== 200) {
    await response.body?.cancel();
    throw response.status === 404 ? noSuchRepository() : failed(502, `answered ${response.status}`);
  }
  const gzipped = await readBody(response, archiveLimits.archiveBytes);
  if (!gzipped) throw overLimit();
  return gzipped;
}

/** GitHub puts everything in one folder, named after the repository and the ref. */
function withoutTopFolder(archive: Archive): Archive {
  const { folders, files } = archive;
  const [top, ...inner] = folders;
  const prefix = `${top}/`;
  if (top === undefined || ![...inner, ...files.keys()].every((path) => path.startsWith(prefix))) {
    throw new LigandError({
      code: 'invalid_archive',
      message: "The repository's archive does not have one top folder.",
      hint: 'Check that LIGAND_GITHUB_ARCHIVE_URL serves archives as GitHub does.',
    });
  }
  return inFolder(archive, top);
}

function inFolder({ folders, files, warnings }: Archive, folder: string): Archive {
  const prefix = `${folder}/`;
  const inside = (path: string): boolean => path.startsWith(prefix);
  return {
    folders: new Set([...folders].filter(inside).map((path) => path.slice(prefix.length))),
    files: new Map(
      [...files]
        .filter(([path]) => inside(path))
        .map(([path, file]) => [path.slice(prefix.length), file]),
    ),
    // Each names a skipped link first, in quotes.
    warnings: warnings.flatMap((text) =>
      inside(text.slice(text.indexOf('"') + 1)) ? text.replace(`"${prefix}`, '"') : [],
    ),
  };
}

const noSuchRepository = (): HttpError =>
  notFound(
    'GitHub has no such public repository, commit or tag.',
    'Check the source. A branch is not taken, as it moves.',
  );

const overLimit = (): HttpError =>
  tooLarge(
    `The repository's archive is larger than ${archiveLimits.archiveBytes} bytes.`,
    'Keep the plugin in a repository of its own.',
  );

const failed = (status: number, fault: string): HttpError =>
  new HttpError(status, {
    code: 'plugin_fetch_failed',
    message: `The plugin was not fetched: GitHub ${fault}.`,
    hint: 'Nothing was installed. Try again later.',
    retryable: true,
  });
