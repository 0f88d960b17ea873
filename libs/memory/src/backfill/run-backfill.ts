import { createMemoryClient, type MemoryClient } from '@ligand/client';
import { LigandError } from '@ligand/contracts';
import { openPostgres } from '@ligand/server-kit/postgres';
import { messageOf } from '@ligand/std/errors';
import { Kysely, PostgresDialect } from 'kysely';
import { backfill } from './backfill.js';
import { parseFlags, usage, type Flags } from './flags.js';
import { Output, type Streams } from './output.js';

const PING_TIMEOUT_MS = 5000;

/** What the command is called in its messages, and where it writes. */
export interface BackfillOptions extends Partial<Streams> {
  readonly name?: string;
}

/** The `memory-backfill` command, set up by this process's environment. Resolves to its exit code. */
export async function runBackfill(
  args: readonly string[],
  options: BackfillOptions = {},
): Promise<number> {
  const { name = 'memory-backfill', stdout = process.stdout, stderr = process.stderr } = options;
  const output = new Output({ stdout, stderr });
  try {
    const flags = parseFlags(args);
    if (flags !== 'help') return (await connectAndRun(flags, output)) ? 0 : 1;
    stdout.write(usage(name));
    return 0;
  } catch (error) {
    const { message, hint } = error instanceof LigandError ? error : unreadableSource(error);
    output.remark(`${name}: ${message}`);
    output.remark(hint);
    return 1;
  }
}

async function connectAndRun(flags: Flags, output: Output): Promise<boolean> {
  const databaseUrl = required('DATABASE_URL', "the URL of the platform's PostgreSQL");
  const baseUrl = required('MEMORY_PLUGIN_URL', 'the URL of the memory plugin');
  const plugin = (): MemoryClient => createMemoryClient({ baseUrl });
  // Refuses a bad URL or time-out now, rather than at every row.
  plugin();

  const pool = await openPostgres(databaseUrl, 'backfill', undefined, PING_TIMEOUT_MS);
  const db = new Kysely({ dialect: new PostgresDialect({ pool }) });
  return backfill(db, { flags, output, plugin }).finally(() => db.destroy());
}

function required(variable: string, meaning: string): string {
  const value = process.env[variable]?.trim();
  if (value) return value;
  throw new LigandError({
    code: 'invalid_config',
    message: `${variable} is required.`,
    hint: `Set it to ${meaning}.`,
  });
}

function unreadableSource(error: unknown): LigandError {
  return new LigandError({
    code: 'unreadable_source',
    message: `Could not read the old memories: ${messageOf(error)}.`,
    hint: 'Check that DATABASE_URL names a running database with agent_memories and workspaces tables. It is safe to run again.',
  });
}
