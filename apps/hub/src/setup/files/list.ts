import { foldersOf } from './check.js';

interface Entry {
  path: string;
  size: number;
  dir: boolean;
}

const SKIPPED = new Set(['.git', '__pycache__', 'node_modules', '.DS_Store']);

/** What lies at most `depth` levels inside `folder`. A folder comes before what it holds. */
export function listFolder(
  sizes: ReadonlyMap<string, number>,
  folder: string,
  depth: number,
): Entry[] {
  const prefix = folder && `${folder}/`;
  const entries = new Map<string, Entry>();
  for (const [fullPath, size] of sizes) {
    if (!fullPath.startsWith(prefix)) continue;
    const file = fullPath.slice(prefix.length);
    for (const path of [...foldersOf(file), file].slice(0, depth)) {
      if (SKIPPED.has(path.slice(path.lastIndexOf('/') + 1))) break;
      const dir = path !== file;
      entries.set(path, { path, size: dir ? 0 : size, dir });
    }
  }
  return [...entries.values()];
}
