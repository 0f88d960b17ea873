import { readFileSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { consumer } from './test-support/consumer.js';
import { binIn, newProject, packInto, repository, run } from './test-support/install.js';
import type { Tarball } from './test-support/install.js';
import { runMainJob } from './test-support/main-job.js';

interface Manifest {
  name: string;
  private?: boolean;
  exports: Record<string, { types?: string }>;
  dependencies: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const workspaces = JSON.parse(await run(repository, 'npm', ['pkg', 'get', '--workspaces']));
const published = Object.values<Manifest>(workspaces).filter((manifest) => !manifest.private);
const names = published.map(({ name }) => name);
const entries = published.flatMap(({ name, exports }) =>
  Object.keys(exports).flatMap((path) => (exports[path]!.types ? name + path.slice(1) : [])),
);

let project: string;
let tarballs: Tarball[];
beforeAll(async () => {
  const { devDependencies } = JSON.parse(read(repository, 'package.json'));
  const extras = ['@types/node', 'msw'].map((name) => `${name}@${devDependencies[name]}`);
  project = await newProject();
  tarballs = await packInto(project, names, extras);
});
afterAll(() => rm(project, { recursive: true, force: true }));

test('the installed packages do the main job', () => runMainJob(project));

test.concurrent('every entry loads', async () => {
  await writeFile(join(project, 'load.js'), entries.map((name) => `import '${name}';`).join('\n'));
  expect(await run(project, process.execPath, ['load.js'])).toBe('');
});

test.concurrent('a consumer type-checks', async () => {
  const imports = entries.map((name, index) => `export * as entry${index} from '${name}';`);
  await writeFile(join(project, 'consumer.ts'), consumer + imports.join('\n'));
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
  expect(
    await run(project, join(repository, 'node_modules/typescript/bin/tsc'), [
      ...flags,
      'consumer.ts',
    ]),
  ).toBe('');
});

describe.concurrent.each(published)('$name', ({ name, dependencies, peerDependencies }) => {
  const tarball = () => tarballs.find((packed) => packed.name === name)!;
  const installed = (file: string) => read(project, 'node_modules', name, file);

  test('has a README and the licence, and no tests', () => {
    expect(installed('README.md')).toContain(`# ${name}\n`);
    expect(installed('LICENSE')).toBe(read(repository, 'LICENSE'));
    expect(tarball().files.filter((file) => /\.test[.-]|test-support/.test(file))).toEqual([]);
  });

  test('imports only what it declares, and nothing that is for our tests', () => {
    const declared = Object.keys({ ...dependencies, ...peerDependencies });
    const imported = tarball()
      .files.filter((file) => /^dist\/.*\.(js|d\.ts)$/.test(file))
      .flatMap((file) => ts.preProcessFile(installed(file)).importedFiles)
      .map(({ fileName }) => fileName)
      .filter((specifier) => !/^[.#]/.test(specifier) && !isBuiltin(specifier));
    const isDeclared = (specifier: string) =>
      [name, ...declared].some((known) => `${specifier}/`.startsWith(`${known}/`));

    expect(imported.filter((specifier) => !isDeclared(specifier))).toEqual([]);
    expect(imported).not.toContain('@ligand/server-kit/testing');
    expect(declared.filter((known) => workspaces[known]?.private)).toEqual([]);
  });

  test('passes publint and attw', async () => {
    const { path } = tarball();
    await run(project, binIn(repository, 'publint'), ['run', path, '--strict']);
    // The launcher is a program to start, so it has no types.
    const flags = ['--profile', 'esm-only', '--exclude-entrypoints', 'launcher'];
    const report = await run(project, binIn(repository, 'attw'), [path, ...flags]);
    expect(report).not.toContain('does not contain types');
  });
});
