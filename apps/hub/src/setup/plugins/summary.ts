import type { Plugin } from '@ligand/contracts';
import { cutToBytes } from '@ligand/std/text';
import { textOf, textsOf } from '../files/config-file.js';

/** It is copied into every list. */
const MOST_DESCRIPTION_BYTES = 4096;

/** A plugin as its manifest describes it. Its name is its folder's or its repository's. */
export function summarize(name: string, manifest: Record<string, unknown>): Plugin {
  return {
    name,
    version: textOf(manifest.version),
    description: cutToBytes(textOf(manifest.description), MOST_DESCRIPTION_BYTES, '…'),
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
