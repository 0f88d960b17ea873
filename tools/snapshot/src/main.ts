import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { parse } from 'yaml';
import { collect } from './collect.js';
import { runGate, type GateOptions } from './gate.js';
import { recordRelease } from './releases.js';
import { checkNames, type RequiredNames } from './rules.js';

// This file runs from dist/js.
const home = fileURLToPath(new URL('../..', import.meta.url));

const flags = new Command('npm run snapshot --')
  .description('Compare every public surface with its committed snapshot.')
  .option('--update', 'rewrite the snapshots, unless the change is breaking')
  .option('--allow-breaking', 'let --update record a breaking change')
  .option('--release', "keep the snapshots as those of the packages' present version")
  .parse()
  .opts<Pick<GateOptions, 'update' | 'allowBreaking'> & { release?: boolean }>();

const names = parse(readFileSync(join(home, 'required-names.yaml'), 'utf8')) as RequiredNames;
const { current, violations } = await collect(join(home, '../..'));
const releases = join(home, 'released');
const { passed, report } = runGate({
  ...flags,
  folder: join(home, 'snapshots'),
  releases,
  current,
  violations: [...violations, ...checkNames(current, names)],
});
(passed ? process.stdout : process.stderr).write(`${report}\n`);
process.exitCode = passed ? 0 : 1;

if (passed && flags.release) {
  // The published packages share one version.
  const manifest = readFileSync(join(home, '../../libs/contracts/package.json'), 'utf8');
  const { version } = JSON.parse(manifest) as { version: string };
  const isNew = recordRelease(releases, version, current);
  process.stdout.write(`Release ${version} ${isNew ? 'is now' : 'was already'} recorded.\n`);
}
