import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import {
  CompilerState,
  Extractor,
  ExtractorConfig,
  ExtractorLogLevel,
} from '@microsoft/api-extractor';
import { publicEntries, type Entry } from '../workspace.js';
import { condense } from './condense.js';

/** The signatures of each public entry, and of every unexported type that they depend on. */
export function snapshotSignatures(root: string): Map<string, string> {
  const entries = publicEntries(root);
  const scratch = mkdtempSync(join(tmpdir(), 'ligand-snapshot-'));
  // One compiler reads every entry: loading the libraries' types is most of the work.
  let compilerState: CompilerState | undefined;
  const extract = (entry: Entry): string => {
    const config = configure(entry, scratch);
    compilerState ??= CompilerState.create(config, {
      additionalEntryPoints: entries.map(({ types }) => types),
    });
    const errors: string[] = [];
    Extractor.invoke(config, {
      compilerState,
      localBuild: true,
      messageCallback(message) {
        message.handled = true;
        if (message.logLevel === ExtractorLogLevel.Error) errors.push(message.text);
      },
    });
    if (errors.length > 0) {
      throw new LigandError({
        code: 'declarations_unreadable',
        message: `The declarations of ${entry.specifier} could not be read: ${errors.join(' ')}`,
        hint: 'Run "npm run build", and fix what it reports.',
      });
    }
    const report = readFileSync(join(scratch, 'report.api.md'), 'utf8');
    const code = report.slice(report.indexOf('```ts') + '```ts'.length, report.lastIndexOf('```'));
    return condense(code, entry.folder);
  };
  try {
    return new Map(entries.map((entry) => [fileOf(entry), extract(entry)]));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function fileOf({ specifier }: Entry): string {
  return `typescript/${specifier.replace(/^@[^/]+\//, '').replaceAll('/', '.')}.api`;
}

function configure({ folder, types }: Entry, scratch: string): ExtractorConfig {
  const compilerOptions = { module: 'NodeNext', strict: true, skipLibCheck: true, types: ['node'] };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      // So that a name which moves into it, and is exported as before, is seen to be the same.
      bundledPackages: ['@ligand/std'],
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'report',
        reportFolder: scratch,
        reportTempFolder: scratch,
      },
    },
  });
}
