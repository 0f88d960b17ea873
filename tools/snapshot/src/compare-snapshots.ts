import { messageOf } from '@ligand/std/errors';
import {
  additive,
  breaking,
  compareTools,
  wording,
  type Change,
  type Comparer,
} from '@ligand/tool-testing/internal';
import { compareCommands } from './surfaces/commands.js';
import { compareRoutes } from './surfaces/compare-routes.js';
import { comparePrompts } from './surfaces/prompts.js';
import type { Snapshots } from './surfaces/surface.js';
import { compareSignatures } from './typescript/compare-signatures.js';

/** A snapshot file that does not match the code. */
export interface Drift {
  readonly file: string;
  /** Which surface the file records, in words. */
  readonly surface: string;
  readonly changes: readonly Change[];
}

/** Each kind of snapshot has a folder. */
const kinds: Record<string, { title: string; compare: Comparer }> = {
  typescript: { title: 'TypeScript exports', compare: compareSignatures },
  routes: { title: 'Routes', compare: compareRoutes },
  tools: { title: 'Tool list', compare: compareTools },
  commands: { title: 'Command line', compare: compareCommands },
  prompts: { title: 'Prompt block', compare: comparePrompts },
};

export function compareSnapshots(committed: Snapshots, current: Snapshots): Drift[] {
  const files = [...new Set([...committed.keys(), ...current.keys()])].sort();
  return files
    .filter((file) => committed.get(file) !== current.get(file))
    .map((file) => {
      const [, folder = '', name = file] = /^(\w+)\/(.+)\.\w+$/.exec(file) ?? [];
      const changes = judge(kinds[folder]?.compare, committed.get(file), current.get(file));
      return { file, surface: `${kinds[folder]?.title ?? 'Unknown surface'}: ${name}`, changes };
    });
}

function judge(compare?: Comparer, before?: string, after?: string): Change[] {
  if (before === undefined) return [additive('the snapshot is missing, or the surface is new')];
  if (after === undefined || !compare) {
    return [breaking('the snapshot is orphaned: its surface was removed or renamed')];
  }
  try {
    if (/^<{7} /m.test(before)) throw new Error('it has merge conflict markers');
    // A type that is used in several ways is judged once for each. Its worst verdict counts.
    const verdicts = new Map<string, Change>();
    for (const change of compare(before, after)) {
      if (verdicts.get(change.text)?.kind !== 'breaking') verdicts.set(change.text, change);
    }
    return verdicts.size > 0 ? [...verdicts.values()] : [wording(firstDifference(before, after))];
  } catch (error) {
    const [reason = ''] = messageOf(error).split('\n');
    return [breaking(`the snapshot cannot be read, so restore it from git (${reason})`)];
  }
}

function firstDifference(before: string, after: string): string {
  const [old, now] = [before.split('\n'), after.split('\n')];
  const index = [...now, undefined].findIndex((line, at) => line !== old[at]);
  const line = (now[index] ?? '').trim().slice(0, 100);
  return `only descriptions, order or spelling changed, first on line ${index + 1}: ${line}`;
}
