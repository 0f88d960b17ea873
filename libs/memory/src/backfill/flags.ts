import { LigandError } from '@ligand/contracts';

const MODES = ['dry-run', 'apply', 'verify'] as const;
const DEFAULTS = { limit: 1_000_000, sample: 50 };

export interface Flags {
  readonly mode: (typeof MODES)[number];
  readonly workspace: string | undefined;
  readonly limit: number;
  readonly sample: number;
}

export function usage(command: string): string {
  return `Usage: ${command} -dry-run | -apply | -verify [options]

Copy the agent_memories table of a Molecule database into a memory plugin.

Modes:
  -dry-run          list what would be copied, without calling the plugin
  -apply            copy; safe to run again
  -verify           check that the plugin holds what -apply would write

Options:
  -workspace ID     only this workspace
  -limit N          copy at most N rows; the next -apply goes on from there (default ${DEFAULTS.limit})
  -verify-sample N  how many workspaces -verify picks at random (default ${DEFAULTS.sample})

Environment:
  DATABASE_URL           the platform's PostgreSQL, which is only read
  MEMORY_PLUGIN_URL      the memory plugin
  MEMORY_PLUGIN_TIMEOUT  how long one call may take, such as 10s
`;
}

/** Reads flags as Go programs do, which is what existing scripts pass: `-a=1`, `--a 1` and so on. */
export function parseFlags(args: readonly string[]): Flags | 'help' {
  const modes = new Set<Flags['mode']>();
  let { limit, sample } = DEFAULTS;
  let workspace: string | undefined;

  const words = [...args];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, name, attached] = /^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const mode = MODES.find((known) => known === name);
    const value = (): string => {
      const given = (attached ?? words.shift())?.trim();
      if (!given || /^--?[a-z]/.test(given)) throw badFlags(`-${name} needs a value.`);
      return given;
    };

    if (name === 'h' || name === 'help') return 'help';
    if (mode && isOn(mode, attached)) modes.add(mode);
    else if (mode) modes.delete(mode);
    else if (name === 'workspace') workspace = value().toLowerCase();
    else if (name === 'limit') limit = count(name, value());
    else if (name === 'verify-sample') sample = count(name, value());
    // Only the name is repeated: a stray word or value may be a database URL.
    else if (name && /^[\w-]+$/.test(name)) throw badFlags(`There is no flag -${name}.`);
    else throw badFlags(`Argument ${args.length - words.length} is not a flag.`);
  }

  const [mode] = modes;
  if (!mode || modes.size > 1) throw badFlags('Give exactly one of -dry-run, -apply and -verify.');
  return { mode, workspace, limit, sample };
}

function isOn(name: string, text = 'true'): boolean {
  if (/^(1|t|true)$/i.test(text)) return true;
  if (/^(0|f|false)$/i.test(text)) return false;
  throw badFlags(`-${name} can only be true or false.`);
}

function count(name: string, text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Math.min(Number(text), 1e15);
  throw badFlags(`-${name} must be a whole number above zero.`);
}

function badFlags(message: string): LigandError {
  return new LigandError({ code: 'invalid_flags', message, hint: 'Add -help to see the usage.' });
}
