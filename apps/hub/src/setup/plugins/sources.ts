import { LigandError, type Plugin } from '@ligand/contracts';
import { parsePluginSource, type PluginSource } from '@ligand/contracts/formats';
import { verifyArchive, writeArchive } from '@ligand/plugin-archive';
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

type Pack = (source: PluginSource, manifestSha256?: string) => Promise<PackedPlugin>;

/** Each is held whole in memory. */
const MOST_AT_ONCE = 4;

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
  return `github://${source.owner}/${source.name}#${source.ref}`;
}

/** Makes the function that fetches, verifies and packs a plugin. Calls past a few wait their turn. */
export function createPacker(hub: PluginDeps, registry: string): Pack {
  const running = new Set<Promise<unknown>>();
  const pack: Pack = async (source, manifestSha256) => {
    const files = await (source.scheme === 'local'
      ? readLocal(registry, source.name)
      : fetchRepository(hub, source));
    const { manifest } = await verifyArchive(files, { manifest: manifestSha256 });
    const summary = summarize(source.name, manifest);
    return { source: spell(source), summary, archive: await writeArchive(files) };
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
