import fs from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { LigandError } from '@ligand/contracts';

/** What `look` finds, or nothing if its path leads nowhere. */
export function ifPresent<Found>(look: () => Found): Found | undefined {
  try {
    return look();
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (['ENOENT', 'ENOTDIR', 'ELOOP'].includes(code)) return undefined;
    throw error;
  }
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The full path of something that has to lie below `folder`. */
export function below(folder: string, name: string): string {
  const path = resolve(folder, name);
  if (isWithin(folder, path) && path !== resolve(folder)) return path;
  throw new LigandError({
    code: 'invalid_path',
    message: `${JSON.stringify(name)} is not inside ${folder}.`,
    hint: 'Use a relative path that stays in the folder.',
  });
}

/** Replaces a file in one step, so that a crash never leaves half of it. */
export function writeWhole(path: string, bytes: Uint8Array, mode?: number): void {
  const draft = `${path}.ligand-draft`;
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.rmSync(draft, { force: true });
  fs.writeFileSync(draft, bytes, { flag: 'wx', mode });
  if (mode !== undefined) fs.chmodSync(draft, mode);
  fs.renameSync(draft, path);
}

/** Edits a user's file: it keeps its permissions, and a link stays a link. */
export function rewrite(path: string, bytes: Uint8Array): void {
  const real = ifPresent(() => fs.realpathSync(path));
  if (real === undefined) writeWhole(path, bytes);
  else writeWhole(real, bytes, fs.statSync(real).mode & 0o777);
}

/** Whether a name stands for one entry of a folder. */
export function isPlainName(name: string): boolean {
  return !/^\.{0,2}$|[/\\\0]/.test(name);
}
