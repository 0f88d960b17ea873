import { readFileSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { consumer } from './test-support/consumer.js';
import {
  binIn,
  copyExamples,
  newProject,
  packInto,
  repository,
  run,
  typeCheck,
} from './test-support/install.js';
import type { Tarball } from './test-support/install.js';
import { runMainJob } from './test-support/main-job.js';

interface Manifest {
  name: string;
  private?: boolean;
  exports: Record<string, { types?: string }>;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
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
  const pinned = ['@types/node', 'msw'].map((name) => `${name}@${devDependencies[name]}`);
  // The newest that the range allows. oldest-peers.test.ts has the other end.
  const extras = [...pinned, 'zod@4', 'ai@6.0.347', '@langchain/core@1.5.1'];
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
  await copyExamples(project, ['manual/count-peers.ts']);
  expect(await typeCheck(project, ['consumer.ts', 'manual/count-peers.ts'])).toBe('');
});

test.concurrent(
  'one call of the client is at most 70 kB gzipped in a browser, and works',
  async () => {
    const contents = `import { createClient } from '@ligand/client';
    const fetch = async (url) => Response.json({ error: 'No ' + url }, { status: 404 });
    const client = createClient({ baseUrl: 'http://hub.invalid', fetch });
    const params = { id: crypto.randomUUID() };
    client.discovery.peers({ params }).catch((error) => console.log(error.status));`;
    const outfile = join(project, 'page.js');
    const stdin = { contents, resolveDir: project };
    await build({ stdin, outfile, bundle: true, minify: true, format: 'esm', platform: 'browser' });
    expect(gzipSync(read(outfile)).length).toBeLessThanOrEqual(70_000);
    expect(await run(project, process.execPath, [outfile])).toBe('404\n');
  },
);

describe.concurrent.each(published)('$name', ({ name, ...manifest }) => {
  const tarball = () => tarballs.find((packed) => packed.name === name)!;
  const installed = (file: string) => read(project, 'node_modules', name, file);

  test('has a README and the licence, and no tests', () => {
    expect(installed('README.md')).toContain(`# ${name}\n`);
    expect(installed('LICENSE')).toBe(read(repository, 'LICENSE'));
    expect(tarball().files.filter((file) => /\.test[.-]|test-support/.test(file))).toEqual([]);
  });

  test('imports only what it declares, and nothing that is for our tests', () => {
    const { dependencies, optionalDependencies, peerDependencies } = manifest;
    const declared = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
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
