import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, realpath, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { transform } from 'esbuild';

export const repository = join(import.meta.dirname, '../../..');

/** The path of a command that is installed in a folder. */
export const binIn = (folder: string, name: string) => join(folder, 'node_modules/.bin', name);

/** Resolves to what the command printed, and rejects with it on failure. */
export function run(cwd: string, command: string, args: string[], env = process.env) {
  return new Promise<string>((resolve, reject) => {
    execFile(command, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    });
  });
}

/** A user's empty project, with a space in its name. */
export async function newProject() {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'my project ')));
  await writeFile(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  return folder;
}

export interface Tarball {
  name: string;
  path: string;
  files: string[];
}

/** Packs the named packages, or with no names the repository itself, and installs them in a project. */
export async function packInto(project: string, names: string[], extras: string[] = []) {
  const workspaces = names.map((name) => `--workspace=${name}`);
  const pack = ['pack', '--json', '--pack-destination', project, ...workspaces];
  const packed = Object.values<{ name: string; filename: string; files: { path: string }[] }>(
    JSON.parse(await run(repository, 'npm', pack)),
  );
  const tarballs = packed.map<Tarball>(({ name, filename, files }) => ({
    name,
    path: join(project, filename),
    files: files.map(({ path }) => path),
  }));
  const paths = tarballs.map(({ path }) => path);
  const flags = ['--prefer-offline', '--no-audit', '--engine-strict', '--strict-peer-deps'];
  await run(project, 'npm', ['install', ...flags, ...paths, ...extras]);
  return tarballs;
}

/** Type-checks files of a project with the TypeScript 5 that most users have. */
export function typeCheck(project: string, files: string[]) {
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
  return run(project, join(repository, 'node_modules/typescript/bin/tsc'), [...flags, ...files]);
}

/** Copies examples into a project: as they are, and compiled, under the same paths. */
export async function copyExamples(project: string, paths: string[]) {
  for (const path of paths) {
    const source = await readFile(join(repository, 'examples/src', path), 'utf8');
    await mkdir(dirname(join(project, path)), { recursive: true });
    await writeFile(join(project, path), source);
    if (!path.endsWith('.ts')) continue;
    const { code } = await transform(source, { loader: 'ts' });
    await writeFile(join(project, path.replace(/\.ts$/, '.js')), code);
  }
}
