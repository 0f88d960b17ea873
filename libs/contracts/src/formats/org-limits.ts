import { pathWithin } from './load-yaml.js';
import type { FieldPath } from './parse-yaml.js';
import { isMapping } from './yaml-values.js';

/** The largest team that the hub imports at once. */
export const teamLimits = { workspaces: 1000, levels: 32 } as const;

const PATH_FIELDS = ['files_dir', 'initial_prompt_file', 'idle_prompt_file', 'prompt_file'];

/** What an import refuses in a template of the right shape. Anything else it can leave out. */
export function importFaults(org: unknown): { path: FieldPath; message: string }[] {
  const faults: { path: FieldPath; message: string }[] = [];
  let workspaces = 0;
  let levels = 0;
  function visit(holder: unknown, path: FieldPath, level: number, filesDir = ''): void {
    if (!isMapping(holder)) return;
    const dir = typeof holder.files_dir === 'string' ? `${holder.files_dir}/` : filesDir;
    for (const key of PATH_FIELDS) {
      const written = holder[key];
      if (typeof written !== 'string') continue;
      if (pathWithin(written, key === 'files_dir' ? '' : dir) === undefined)
        faults.push({ path: [...path, key], message: "is outside the template's folder" });
    }
    for (const key of ['workspaces', 'children', 'schedules']) {
      const list: unknown[] = Array.isArray(holder[key]) ? holder[key] : [];
      if (key !== 'schedules' && list.length > 0) {
        workspaces += list.length;
        levels = Math.max(levels, level + 1);
      }
      for (const [index, item] of list.entries())
        visit(item, [...path, key, index], level + 1, key === 'schedules' ? dir : '');
    }
  }
  visit(org, [], 0);
  if (workspaces > teamLimits.workspaces || levels > teamLimits.levels) {
    const message = `may hold at most ${teamLimits.workspaces} workspaces, on ${teamLimits.levels} levels`;
    faults.push({ path: ['workspaces'], message });
  }
  return faults;
}
