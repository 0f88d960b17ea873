import type { Plugin } from '@ligand/contracts';
import { textOf, textsOf } from '../files/config-file.js';

/** A plugin as its manifest describes it. Its name is its folder's or its repository's. */
export function summarize(name: string, manifest: Record<string, unknown>): Plugin {
  return {
    name,
    version: textOf(manifest.version),
    description: textOf(manifest.description),
    author: textOf(manifest.author),
    tags: textsOf(manifest.tags),
    skills: textsOf(manifest.skills),
    runtimes: textsOf(manifest.runtimes),
  };
}

const plain = (runtime: string): string => runtime.replaceAll('-', '_');

export function runsOn({ runtimes }: Plugin, runtime: string): boolean {
  return runtimes?.map(plain).includes(plain(runtime)) ?? true;
}
