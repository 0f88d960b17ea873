import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareSnapshots, type Drift } from './compare-snapshots.js';
import { readSnapshots, writeSnapshot } from './snapshot-folder.js';
import type { Snapshots } from './surfaces/surface.js';

// Each release keeps its snapshots for good. The code is compared with them directly, so neither a
// chain of updates nor an edited snapshot can hide a break.

/** Lists the breaks that `--allow-breaking` accepted, one a line, where a review sees them. */
const ACCEPTED = 'accepted-breaks.txt';

/** A surface that no longer keeps what a release promised. */
export interface ReleaseBreak extends Drift {
  readonly release: string;
}

const lineFor = ({ release, file }: ReleaseBreak, text: string): string =>
  `${release} ${file}: ${text}`;

/** The breaks against every release in the folder, less those that were accepted. */
export function breaksOfReleases(folder: string, current: Snapshots): ReleaseBreak[] {
  if (!existsSync(folder)) return [];
  const list = join(folder, ACCEPTED);
  const accepted = new Set(existsSync(list) ? readFileSync(list, 'utf8').split(/\r?\n/) : []);
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name: release }) =>
      compareSnapshots(readSnapshots(join(folder, release)), current).map((drift) => ({
        ...drift,
        release,
        surface: `Since release ${release}, ${drift.surface}`,
      })),
    )
    .map((drift) => ({
      ...drift,
      changes: drift.changes.filter(
        ({ kind, text }) => kind === 'breaking' && !accepted.has(lineFor(drift, text)),
      ),
    }))
    .filter(({ changes }) => changes.length > 0);
}

export function acceptBreaks(folder: string, breaks: readonly ReleaseBreak[]): void {
  for (const drift of breaks) {
    for (const { text } of drift.changes)
      appendFileSync(join(folder, ACCEPTED), `${lineFor(drift, text)}\n`);
  }
}

/** Keeps the snapshots as those of a release. False if it has some already, which never change. */
export function recordRelease(folder: string, release: string, current: Snapshots): boolean {
  if (existsSync(join(folder, release))) return false;
  for (const [file, text] of current) writeSnapshot(join(folder, release), file, text);
  return true;
}
