import { printable, renderJson, writeOutput } from '@ligand/cli-adapter/internal';
import {
  checkMemoryPlugin,
  type CheckResult,
  type ConformanceReport,
} from '@ligand/memory/conformance';
import { untilStopped } from '../../until-stopped.js';

const LABELS = { passed: 'pass', failed: 'FAIL', skipped: 'skip' } as const;

export async function runCheck(url: string, { json }: { json?: boolean }): Promise<void> {
  const [stop, done] = [new AbortController(), new AbortController()];
  void untilStopped(done.signal).then(() => stop.abort());
  const report = await checkMemoryPlugin(url, {
    signal: stop.signal,
    onResult: json ? undefined : (result) => process.stdout.write(describe(result)),
  }).finally(() => done.abort());
  await writeOutput(process.stdout, json ? renderJson(report) : summarise(report));
  if (!report.ok) process.exitCode = 1;
}

function describe({ id, title, outcome, reason }: CheckResult): string {
  return `${LABELS[outcome]}  ${title} (${id})\n${reason ? `      ${printable(reason)}\n` : ''}`;
}

function summarise({ results, leftBehind }: ConformanceReport): string {
  const counts = Object.keys(LABELS).map(
    (kind) => `${results.filter(({ outcome }) => outcome === kind).length} ${kind}`,
  );
  const left = leftBehind.map((name) => `Could not delete the namespace ${name}\n`);
  return `\n${left.join('')}${counts.join(', ')}.\n`;
}
