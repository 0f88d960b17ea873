import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

export interface ProcessEntry {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
}

/** The live processes of a POSIX system, or undefined when it will not say. */
export function listProcesses(): ProcessEntry[] | undefined {
  try {
    return (process.platform === 'linux' ? fromProc() : fromPs()).flatMap((line) => {
      const [pid, state, parent, group] = line.trim().split(/\s+/);
      // A zombie has ended, and in a container nobody may ever collect it.
      if (!state || state.startsWith('Z')) return [];
      return { pid: Number(pid), parent: Number(parent), group: Number(group) };
    });
  } catch {
    return undefined;
  }
}

/** Slim containers have no `ps`. */
function fromProc(): string[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => {
      try {
        // The second field is the program's name, which may hold spaces and brackets.
        return readFileSync(`/proc/${pid}/stat`, 'latin1').replace(/\(.*\)/s, '');
      } catch {
        return '';
      }
    });
}

function fromPs(): string[] {
  const columns = ['pid=', 'stat=', 'ppid=', 'pgid='].flatMap((column) => ['-o', column]);
  return execFileSync('/bin/ps', ['-A', ...columns], { encoding: 'utf8', env: {} }).split('\n');
}

/** Those of `groups` that still have a process, and the groups of all that these have started. */
export function groupsBelow(groups: ReadonlySet<number>, all: ProcessEntry[]): Set<number> {
  const members = new Set(all.filter(({ group }) => groups.has(group)));
  // A set visits what is added to it on the way.
  for (const { pid, group } of members)
    for (const other of all) if (other.parent === pid || other.group === group) members.add(other);
  return new Set([...members].map(({ group }) => group));
}
