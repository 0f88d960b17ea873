import { messageOf } from '@ligand/std/errors';
import { readBookmark, removeBookmark, saveBookmark, type Bookmark } from './bookmark.js';
import type { Job } from './job.js';
import { place, type Placement } from './placement.js';
import type { LegacyRow } from './source.js';
import { writeRow } from './write-row.js';

const CONCURRENT_WRITES = 8;

type Tally = Record<'scanned' | 'copied' | 'skipped' | 'errors', number>;
type NamespaceGroup = { readonly row: LegacyRow; readonly placement: Placement }[];

/** Copies, or in a dry run only lists. Resolves to whether all went well. */
export async function copy(job: Job): Promise<boolean> {
  const { flags, source, output } = job;
  const applying = flags.mode === 'apply';
  const workspaces = flags.workspace === undefined ? undefined : [flags.workspace];
  const all = await source.count({ workspaces });
  const start = applying && all > flags.limit ? await readBookmark(job) : undefined;
  const selection = { workspaces, after: start?.after };
  const left = start ? await source.count(selection) : all;
  if (start) output.remark(`Going on after row ${start.after}.`);

  const tally: Tally = { scanned: 0, copied: 0, skipped: 0, errors: 0 };
  const onRow = (outcome: Exclude<keyof Tally, 'scanned'>): void => {
    tally[outcome]++;
    output.progress(++tally.scanned, Math.min(left, flags.limit), 'rows');
  };
  const write = groupWriter(job, onRow);
  let last: string | undefined;
  let stopped = false;
  for await (const rows of source.batches(selection, flags.limit)) {
    const before = { ...tally };
    // The writers share one iterator, so each group is taken once.
    const groups = groupByNamespace(job, rows, onRow);
    await Promise.all(Array.from({ length: CONCURRENT_WRITES }, () => write(groups)));
    await output.drained();
    last = rows.at(-1)?.id;
    stopped = tally.errors > before.errors && tally.copied === before.copied && (await isDown(job));
    if (stopped) break;
  }

  const failed = (start?.failed ?? 0) + tally.errors;
  const remaining = left - tally.scanned;
  const next = remaining > 0 && last ? { after: last, failed } : undefined;
  const concluded = !applying || (!stopped && (await conclude(job, next, remaining, start)));
  output.closingLine('Backfill', tally);
  return concluded && tally.errors === 0;
}

/** One group for each namespace that needs writing to. Rows that need no write are settled here. */
function groupByNamespace(
  { flags, tree, output }: Job,
  rows: readonly LegacyRow[],
  onRow: (outcome: 'copied' | 'skipped') => void,
): IterableIterator<NamespaceGroup> {
  const groups = new Map<string, NamespaceGroup>();
  for (const row of rows) {
    const placement = place(tree, row);
    if ('skip' in placement) {
      output.line(`[skip] id=${row.id} workspace=${row.workspace}: ${placement.skip}`);
      onRow('skipped');
    } else if (flags.mode === 'dry-run') {
      output.line(`[dry] id=${row.id} scope=${row.scope} → ns=${placement.namespace.name}`);
      onRow('copied');
    } else {
      const group = groups.get(placement.namespace.name) ?? [];
      group.push({ row, placement });
      groups.set(placement.namespace.name, group);
    }
  }
  return groups.values();
}

/** A group is written in order, as that is all the age a plugin knows if it does not keep dates. */
function groupWriter(
  job: Job,
  onRow: (outcome: 'copied' | 'errors') => void,
): (groups: Iterable<NamespaceGroup>) => Promise<void> {
  const { output } = job;
  let warned = false;
  const writeGroup = async (group: NamespaceGroup): Promise<void> => {
    for (const { row, placement } of group) {
      const written = await writeRow(job, row, placement);
      if ('reason' in written) {
        const { failure, reason } = written;
        output.line(`[${failure}] id=${row.id} ns=${placement.namespace.name}: ${reason}`);
      } else if (written.id !== row.id && !warned) {
        warned = true;
        output.remark('This plugin makes its own ids, so copying a row again will double it.');
      }
      onRow('reason' in written ? 'errors' : 'copied');
    }
  };
  return async (groups) => {
    for (const group of groups) await writeGroup(group);
  };
}

async function isDown({ plugin, output }: Job): Promise<boolean> {
  try {
    await plugin().getHealth();
    return false;
  } catch (error) {
    output.remark(
      `Stopped, as the plugin is down (${messageOf(error)}). Apply again once it is up.`,
    );
    return true;
  }
}

/** Leaves the place for the next run, or clears it at the end. False if more needs doing by hand. */
async function conclude(
  job: Job,
  next: Bookmark | undefined,
  remaining: number,
  start: Bookmark | undefined,
): Promise<boolean> {
  const { output } = job;
  try {
    if (next) await saveBookmark(job, next);
    else await removeBookmark(job);
  } catch (error) {
    // A run that took every row has no place to keep.
    if (!next && !start) return true;
    output.remark(`The place for the next run was not saved: ${messageOf(error)}`);
    return false;
  }
  if (next) output.remark(`Rows left: ${remaining}. Run the same command again to go on.`);
  if (next || !start?.failed) return true;
  output.remark(`Rows that failed in earlier runs: ${start.failed}. Apply again to retry them.`);
  return false;
}
