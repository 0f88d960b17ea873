import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { compareSnapshots } from '../compare-snapshots.js';

export function temporaryFolder(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'ligand-gate-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  return folder;
}

/** What the gate says of two versions of one snapshot, as "kind: text". */
export function verdicts(file: string, before: string, after: string): string[] {
  return compareSnapshots(new Map([[file, before]]), new Map([[file, after]]))
    .flatMap(({ changes }) => changes)
    .map(({ kind, text }) => `${kind}: ${text}`);
}
