import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Something that users can import from a published package. */
export interface Entry {
  /** As it is imported: `@ligand/client/msw`. */
  readonly specifier: string;
  readonly folder: string;
  /** The built declaration file. */
  readonly types: string;
}

interface Manifest {
  name: string;
  private?: boolean;
  workspaces?: string[];
  exports?: Record<string, string | { types?: string }>;
}

/** Every typed entry of every published package, except the `/internal` ones. */
export function publicEntries(root: string): Entry[] {
  const folders = (readManifest(root).workspaces ?? []).flatMap((pattern) => {
    if (!pattern.endsWith('/*')) return [join(root, pattern)];
    const parent = join(root, pattern.slice(0, -2));
    return existsSync(parent) ? readdirSync(parent).map((name) => join(parent, name)) : [];
  });
  return folders.filter((folder) => existsSync(join(folder, 'package.json'))).flatMap(entriesOf);
}

function entriesOf(folder: string): Entry[] {
  const manifest = readManifest(folder);
  if (manifest.private) return [];
  return Object.entries(manifest.exports ?? {}).flatMap(([path, target]) => {
    if (path.startsWith('./internal') || typeof target === 'string' || !target.types) return [];
    return { specifier: manifest.name + path.slice(1), folder, types: join(folder, target.types) };
  });
}

function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}
