import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '..');

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The folders of the packages that have this script, each after those that it depends on. */
export function workspacesWith(script) {
  const packages = new Map(
    manifestIn(root)
      .workspaces.flatMap((pattern) => {
        const [name, star] = pattern.split('/');
        const folder = join(root, name);
        return star ? readdirSync(folder).map((child) => join(folder, child)) : [folder];
      })
      .filter((folder) => existsSync(join(folder, 'package.json')))
      .map((folder) => ({ ...manifestIn(folder), folder }))
      .map((manifest) => [manifest.name, manifest]),
  );
  const ordered = new Set();
  const add = (name) => {
    const manifest = packages.get(name);
    if (!manifest || ordered.has(manifest)) return;
    const { dependencies, peerDependencies, devDependencies } = manifest;
    Object.keys({ ...dependencies, ...peerDependencies, ...devDependencies }).forEach(add);
    ordered.add(manifest);
  };
  for (const name of packages.keys()) add(name);
  return [...ordered].filter(({ scripts }) => scripts?.[script]).map(({ folder }) => folder);
}
