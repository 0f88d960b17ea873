import { memoryWire } from '@ligand/contracts/internal/memory';
import { messageOf } from '@ligand/std/errors';
import type { Job } from './job.js';
import { Ledger, type Entry } from './ledger.js';
import { LookUp } from './look-up.js';
import { scanFacts } from './paging.js';
import { place } from './placement.js';

export interface Target {
  readonly name: string;
  readonly scope: string;
  /** Every workspace that writes here: one's copy of a text must not pass for another's. */
  readonly writers: string[];
  readonly sampled: Set<string>;
}

export type Finding =
  { readonly missing: string; readonly createdAt: string } | { readonly error: string };

type Findings = [workspace: string, finding: Finding][];

/** What is wrong in one namespace, for each of its sampled writers. */
export async function checkNamespace(
  job: Job,
  capabilities: readonly string[],
  target: Target,
): Promise<Findings> {
  const ledger = new Ledger();
  const owners = new Set<string>();
  let step = 'legacy query';
  try {
    const selection = { workspaces: target.writers, scope: target.scope };
    for await (const rows of job.source.batches(selection)) {
      for (const row of rows) {
        const placement = place(job.tree, row);
        if ('skip' in placement) continue;
        ledger.expect(row, placement.content);
        if (target.sampled.has(row.workspace)) owners.add(row.workspace);
      }
    }
    if (owners.size === 0) return [];
    step = 'plugin search';
    return await compare(job, capabilities, target, ledger);
  } catch (error) {
    const affected = step === 'legacy query' ? target.sampled : owners;
    return [...affected].map((workspace) => [workspace, { error: `${step}: ${messageOf(error)}` }]);
  }
}

async function compare(
  job: Job,
  capabilities: readonly string[],
  { name, sampled }: Target,
  ledger: Ledger,
): Promise<Findings> {
  const searchesText = capabilities.includes('fts');
  const lookUp = new LookUp(job, name, ledger, searchesText);
  const paging = await job.canPage();
  if (paging) for await (const page of scanFacts(job.plugin(), name)) ledger.saw(page);
  const seenAll = paging || (await lookUp.list());

  const oldestMissing = new Map<string, Entry>();
  const doubts = new Map<string, Finding>();
  const isNews = ({ workspace, createdAt }: Entry): boolean => {
    const known = oldestMissing.get(workspace);
    if (known) return (createdAt ?? '') < (known.createdAt ?? '');
    // Without text search no later look-up could turn a doubt into a certainty.
    return sampled.has(workspace) && (searchesText || !doubts.has(workspace));
  };
  for (const repeats of ledger.texts()) {
    const first = repeats.missing().find(isNews);
    if (!first) continue;
    const certain = seenAll || (await lookUp.find(await contentOf(job, first), repeats));
    for (const entry of repeats.missing()) {
      if (!isNews(entry)) continue;
      if (certain) oldestMissing.set(entry.workspace, entry);
      else if (!doubts.has(entry.workspace)) doubts.set(entry.workspace, doubt(name, entry));
    }
  }

  const findings: Findings = [...doubts];
  for (const [workspace, entry] of oldestMissing) {
    const missing = await contentOf(job, entry);
    findings.push([workspace, { missing, createdAt: entry.createdAt ?? '' }]);
  }
  return findings;
}

async function contentOf({ source, tree }: Job, { id }: Entry): Promise<string> {
  const row = await source.row(id);
  const placement = row && place(tree, row);
  if (placement && 'content' in placement) return placement.content;
  throw new Error(`Row ${id} changed within a snapshot.`);
}

function doubt(namespace: string, { id }: Entry): Finding {
  const { most } = memoryWire.searchLimits;
  return {
    error: `plugin search: cannot tell whether row ${id} is in ${namespace}: a page of ${most} came back full, the plugin cannot page, and a search by text did not settle it`,
  };
}
