import { join, resolve } from 'node:path';
import { LigandError, type Plugin } from '@ligand/contracts';
import { parsePluginSource, type PluginSource } from '@ligand/contracts/formats';
import { verifyArchive, writeArchive, type Archive } from '@ligand/plugin-archive';
import { HttpError } from '@ligand/server-kit';
import type { PluginDeps } from './deps.js';
import { fetchRepository } from './github.js';
import { readLocal } from './registry.js';
import { summarize } from './summary.js';

export const SCHEMES: readonly PluginSource['scheme'][] = ['github', 'local'];

/** A verified plugin. */
export interface PackedPlugin {
  readonly source: string;
  readonly summary: Plugin;
  /** A gzipped tar of its regular files. */
  readonly archive: Buffer;
}

export type Pack = (source: PluginSource, manifestSha256?: string) => Promise<PackedPlugin>;

/** Each is held whole in memory. */
const MOST_AT_ONCE = 4;
/** They travel in a header. */
const MOST_WARNINGS = 5;

/** Reads a request's source, or throws 400, or 422 for one that is not pinned. */
export function readSource(text: string): PluginSource {
  try {
    return parsePluginSource(text);
  } catch (error) {
    throw asRefusal(error, { available_schemes: SCHEMES });
  }
}

/** The one spelling of a source. */
export function spell(source: PluginSource): string {
  if (source.scheme === 'local') return `local://${source.name}`;
  const { within } = source;
  return `github://${source.owner}/${within ? `${within.repository}/${within.folder}` : source.name}#${source.ref}`;
}

export const registryOf = ({ settings }: Pick<PluginDeps, 'settings'>): string =>
  resolve(settings.pluginsDir ?? join(settings.dataDir, 'plugins'));

export async function verifyAndPack(
  source: PluginSource,
  files: Archive,
  manifestSha256?: string,
): Promise<PackedPlugin> {
  const { manifest } = await verifyArchive(files, { manifest: manifestSha256 });
  const warnings = files.warnings.slice(0, MOST_WARNINGS);
  const more = files.warnings.length - warnings.length;
  if (more > 0) warnings.push(`Skipped ${more} more.`);
  const summary = { ...summarize(source.name, manifest), ...(warnings.length > 0 && { warnings }) };
  return { source: spell(source), summary, archive: await writeArchive(files) };
}

/** Makes the function that fetches, verifies and packs a plugin. Calls past a few wait their turn. */
export function createPacker(hub: PluginDeps): Pack {
  const running = new Set<Promise<unknown>>();
  const pack: Pack = async (source, manifestSha256) => {
    const files = await (source.scheme === 'local'
      ? readLocal(registryOf(hub), source.name)
      : fetchRepository(hub, source));
    return verifyAndPack(source, files, manifestSha256);
  };

  return async (source, manifestSha256) => {
    while (running.size >= MOST_AT_ONCE) await Promise.race(running);
    const packing = pack(source, manifestSha256);
    const turn: Promise<unknown> = Promise.allSettled([packing]).then(() => running.delete(turn));
    running.add(turn);
    return packing.catch((error: unknown) => {
      throw asRefusal(error, { source: spell(source) });
    });
  };
}

const STATUSES: Partial<Record<string, number>> = {
  invalid_plugin_name: 400,
  invalid_plugin_source: 400,
  plugin_too_large: 413,
  invalid_archive: 502,
};

function asRefusal(error: unknown, fields: Record<string, unknown>): unknown {
  if (!(error instanceof LigandError)) return error;
  const { code, message, hint, retryable } = error;
  const status = error instanceof HttpError ? error.status : (STATUSES[code] ?? 422);
  return new HttpError(status, { code, message, hint, retryable, fields });
}
