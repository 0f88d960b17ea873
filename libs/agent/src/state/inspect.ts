import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { checkFormat, defaultStateDir, inStateDir, workspaceDir } from './state-dir.js';

const { R_OK, W_OK, X_OK } = fs.constants;

/** Throws what an agent would if it used a workspace's folder, but writes nothing. */
export function inspectWorkspaceDir(
  { id, platformUrl }: { id: string; platformUrl: string },
  stateDir: string = defaultStateDir(),
): { dir: string; exists: boolean } {
  const dir = workspaceDir({ stateDir: resolve(stateDir), id, platformUrl });
  return inStateDir(dir, () => {
    let nearest = dir;
    while (!fs.existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
    if (!fs.statSync(nearest).isDirectory()) throw new Error(`${nearest} is not a folder`);
    fs.accessSync(nearest, R_OK | W_OK | X_OK);
    const versionFile = join(dir, 'format-version');
    if (fs.existsSync(versionFile)) checkFormat(versionFile);
    return { dir, exists: nearest === dir };
  });
}
