import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { decodeText } from '@ligand/std/text';
import type { Snapshots } from './surfaces/surface.js';

/** Reads the committed snapshots, whatever a checkout or an editor did to their line ends. */
export function readSnapshots(folder: string): Snapshots {
  const entries = existsSync(folder)
    ? readdirSync(folder, { recursive: true, withFileTypes: true })
    : [];
  return new Map(
    entries
      .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
      .map(({ parentPath, name }) => {
        const path = join(parentPath, name);
        const text = decodeText(readFileSync(path), path).replaceAll('\r\n', '\n');
        return [relative(folder, path).replaceAll('\\', '/'), text];
      }),
  );
}

/** Writes one snapshot, or removes it when it has no text. */
export function writeSnapshot(folder: string, file: string, text: string | undefined): void {
  const path = join(folder, file);
  if (text === undefined) {
    rmSync(path);
    return;
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
