import { describeChanges } from '@ligand/tool-testing/internal';
import { compareSnapshots, type Drift } from './compare-snapshots.js';
import { acceptBreaks, breaksOfReleases } from './releases.js';
import { readSnapshots, writeSnapshot } from './snapshot-folder.js';
import type { Snapshots } from './surfaces/surface.js';

export interface GateOptions {
  /** Where the committed snapshots are. */
  readonly folder: string;
  /** Where each release's snapshots are. */
  readonly releases: string;
  readonly current: Snapshots;
  /** Broken rules that no update can accept. */
  readonly violations: readonly string[];
  readonly update?: boolean;
  readonly allowBreaking?: boolean;
}

export interface Verdict {
  readonly passed: boolean;
  readonly report: string;
}

const UPDATE = 'npm run snapshot -- --update';

/** Checks the snapshots, or rewrites them. An update that is refused writes nothing. */
export function runGate(options: GateOptions): Verdict {
  const { folder, releases, current, violations, update, allowBreaking } = options;
  const drifts = compareSnapshots(readSnapshots(folder), current);
  const broken = breaksOfReleases(releases, current);
  const findings = [...drifts, ...broken];
  const breaks = findings.some(({ changes }) => changes.some(({ kind }) => kind === 'breaking'));
  const verdict = (passed: boolean, ...ending: string[]): Verdict => ({
    passed,
    report: [...findings.map(describeDrift), ...ending].join('\n\n'),
  });
  const refusal = update ? 'Nothing was written. ' : '';

  if (violations.length > 0) {
    const list = ['Broken rules', ...violations.map((text) => `  ${text}`)].join('\n');
    return verdict(false, list, `${refusal}No update accepts these. See docs/compatibility.md.`);
  }
  if (findings.length === 0) return verdict(true, `All ${current.size} snapshots match.`);
  if (breaks && !(update && allowBreaking)) {
    const remedy = `Keep the old form working, or accept the break with "${UPDATE} --allow-breaking".`;
    return verdict(false, `${refusal}This change is breaking. ${remedy}`);
  }
  if (!update) return verdict(false, `Nothing breaks. Record the change with "${UPDATE}".`);
  acceptBreaks(releases, broken);
  for (const { file } of drifts) writeSnapshot(folder, file, current.get(file));
  return verdict(true, `Updated ${drifts.length} of the snapshots. Commit them with the change.`);
}

function describeDrift({ surface, file, changes }: Drift): string {
  return [`${surface} (${file})`, ...describeChanges(changes)].join('\n');
}
