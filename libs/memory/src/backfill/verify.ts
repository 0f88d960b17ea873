import { LigandError } from '@ligand/contracts';
import { memoryScope } from '@ligand/contracts/internal/memory';
import { messageOf } from '@ligand/std/errors';
import { checkNamespace, type Finding, type Target } from './check-namespace.js';
import type { Job } from './job.js';
import { resolve } from './placement.js';

const QUOTED_CHARACTERS = 80;

/** Checks a sample of workspaces, reading each namespace once. Resolves to whether all match. */
export async function verify(job: Job): Promise<boolean> {
  const { flags, source, tree, output } = job;
  const sample = flags.workspace ? [flags.workspace] : await source.sampleWorkspaces(flags.sample);
  const findings = new Map<string, Finding>();
  const record = (workspace: string, finding: Finding): void => {
    const known = findings.get(workspace);
    if (!known || comesFirst(finding, known)) findings.set(workspace, finding);
  };
  for (const workspace of sample) {
    const fault = resolve(tree, workspace);
    if (fault instanceof LigandError) record(workspace, { error: `resolve: ${fault.message}` });
  }

  // Without an answer no capability is assumed, and each search reports its own failure.
  const health = await job.plugin().getHealth().catch(messageOf);
  const capabilities = typeof health === 'string' ? [] : health.capabilities;
  const targets = targetsOf(job, new Set(sample));
  for (const [done, target] of targets.entries()) {
    output.progress(done, targets.length, 'namespaces');
    for (const entry of await checkNamespace(job, capabilities, target)) record(...entry);
  }

  const tally = { workspaces_sampled: sample.length, matches: 0, mismatches: 0, errors: 0 };
  for (const workspace of sample) {
    const finding = findings.get(workspace);
    if (!finding) {
      tally.matches++;
    } else if ('error' in finding) {
      tally.errors++;
      output.line(`[err] workspace=${workspace} ${finding.error}`);
    } else {
      tally.mismatches++;
      const content = quote(finding.missing);
      output.line(`[mismatch] workspace=${workspace} missing-from-plugin content=${content}`);
    }
  }
  output.closingLine('Verify', tally);
  return tally.matches === sample.length;
}

/** The namespaces that the sample writes to, each with all its writers, sampled or not. */
function targetsOf({ tree }: Job, sample: ReadonlySet<string>): Target[] {
  const targets = new Map<string, Target>();
  for (const workspace of tree.keys()) {
    const namespaces = resolve(tree, workspace);
    if (namespaces instanceof LigandError) continue;
    for (const scope of memoryScope.options) {
      const { name, writable } = namespaces[scope];
      if (!writable) continue;
      const target = targets.get(name) ?? { name, scope, writers: [], sampled: new Set() };
      target.writers.push(workspace);
      if (sample.has(workspace)) target.sampled.add(workspace);
      targets.set(name, target);
    }
  }
  return [...targets.values()].filter(({ sampled }) => sampled.size > 0);
}

/** A row known to be missing says more than a doubt, and the oldest is the one to report. */
function comesFirst(finding: Finding, other: Finding): boolean {
  return 'missing' in finding && ('error' in other || finding.createdAt < other.createdAt);
}

function quote(content: string): string {
  const characters = Array.from(content);
  const ending = characters.length > QUOTED_CHARACTERS ? '…' : '';
  return JSON.stringify(characters.slice(0, QUOTED_CHARACTERS).join('') + ending);
}
