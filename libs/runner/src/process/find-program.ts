import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

/** Where a program is on the PATH of `env`, or else in one of `moreDirs`. */
export function findProgram(
  name: string,
  env: NodeJS.ProcessEnv,
  moreDirs: readonly string[] = [],
): string | undefined {
  const endings = process.platform === 'win32' ? (env.PATHEXT ?? '.EXE;.CMD').split(';') : [''];
  // A relative entry would run whatever an agent had put in its folder.
  const dirs = [...(env.PATH ?? env.Path ?? '').split(delimiter), ...moreDirs].filter(isAbsolute);
  return dirs.flatMap((dir) => endings.map((ending) => join(dir, name + ending))).find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
