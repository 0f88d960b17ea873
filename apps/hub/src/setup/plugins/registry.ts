import { readdir, readFile, lstat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Plugin } from '@ligand/contracts';
import { CLAUDE_MANIFEST, parsePluginSource, yamlLimits } from '@ligand/contracts/formats';
import { MANIFEST, parseManifest, readFolder, type Archive } from '@ligand/plugin-archive';
import { HttpError, notFound } from '@ligand/server-kit';
import { codeOf } from '@ligand/std/errors';
import { summarize } from './summary.js';

/** The plugins in the registry's folder, by name. */
export async function listRegistry(dir: string): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const name of await namesIn(dir))
    plugins.push(summarize(name, await manifestIn(join(dir, name))));
  return plugins;
}

export async function readLocal(dir: string, name: string): Promise<Archive> {
  if (!(await namesIn(dir)).includes(name)) {
    throw notFound(
      `The hub's registry has no plugin "${name}".`,
      "List the plugins, or put its folder in the hub's PLUGINS_DIR.",
    );
  }
  return readFolder(join(dir, name)).catch((error: unknown) => {
    throw error instanceof Error && 'syscall' in error ? unreadable(error) : error;
  });
}

async function namesIn(dir: string): Promise<string[]> {
  const entries = await readdir(dir, { withFileTypes: true }).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return [];
    throw unreadable(error);
  });
  return entries
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .filter(isLocalName)
    .sort();
}

function isLocalName(name: string): boolean {
  try {
    return parsePluginSource(name).name === name;
  } catch {
    return false;
  }
}

/** One bad manifest must not hide the other plugins. Installing this one names the fault. */
async function manifestIn(folder: string): Promise<Record<string, unknown>> {
  try {
    const name = (await lstat(join(folder, MANIFEST)).catch(() => undefined))
      ? MANIFEST
      : CLAUDE_MANIFEST;
    const file = join(folder, name);
    const entry = await lstat(file);
    return entry.isFile() && entry.size <= yamlLimits.bytes
      ? parseManifest(await readFile(file), name)
      : {};
  } catch {
    return {};
  }
}

/** It names no path, as anyone may list the registry. */
const unreadable = (error: unknown): HttpError =>
  new HttpError(502, {
    code: 'plugin_unreadable',
    message: `The hub cannot read its plugin registry (${codeOf(error) ?? 'unknown cause'}).`,
    hint: 'Check that PLUGINS_DIR is a folder, and that the hub may read all of it.',
  });
