import child_process from 'node:child_process';
import fs from 'node:fs';

// The watchdog runs the text of `readProcesses` and `groupsBelow`, so these may use only their
// arguments and globals.

export interface ProcessEntry {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
}

/** The live processes of a POSIX system, or undefined when it will not say. */
export function listProcesses(): ProcessEntry[] | undefined {
  return readProcesses(fs, child_process);
}

export function readProcesses(
  files: typeof fs,
  programs: typeof child_process,
): ProcessEntry[] | undefined {
  const lines: string[] = [];
  try {
    // Slim containers have no `ps`.
    if (process.platform === 'linux') {
      for (const pid of files.readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
        try {
          // The second field is the program's name, which may hold spaces and brackets.
          lines.push(files.readFileSync(`/proc/${pid}/stat`, 'latin1').replace(/\(.*\)/s, ''));
        } catch {
          // It has just ended.
        }
      }
    } else {
      const columns = ['pid=', 'stat=', 'ppid=', 'pgid='].flatMap((column) => ['-o', column]);
      lines.push(
        ...String(programs.execFileSync('/bin/ps', ['-A', ...columns], { env: {} })).split('\n'),
      );
    }
  } catch {
    return undefined;
  }
  return lines.flatMap((line) => {
    const [pid, state, parent, group] = line.trim().split(/\s+/);
    // A zombie has ended, and in a container nobody may ever collect it.
    if (!state || state.startsWith('Z')) return [];
    return { pid: Number(pid), parent: Number(parent), group: Number(group) };
  });
}

/** Those of `groups` that still have a process, and the groups of all that these have started. */
export function groupsBelow(groups: ReadonlySet<number>, all: ProcessEntry[]): Set<number> {
  const members = new Set(all.filter(({ group }) => groups.has(group)));
  // A set visits what is added to it on the way.
  for (const { pid, group } of members)
    for (const other of all) if (other.parent === pid || other.group === group) members.add(other);
  return new Set([...members].map(({ group }) => group));
}
