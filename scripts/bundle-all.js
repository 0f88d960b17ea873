// Does what each package's `bundle` does, in one process. Without Nx's cache, that is far quicker.
import { build } from 'tsup';
import { workspacesWith } from './workspaces.js';

for (const folder of workspacesWith('bundle')) {
  process.chdir(folder);
  // esbuild stays in the folder in which it was loaded.
  const esbuildOptions = (options) => void (options.absWorkingDir = folder);
  await build({ plugins: [{ name: 'working-folder', esbuildOptions }] });
}
