import { PGlite } from '@electric-sql/pglite';
import { vector } from '@electric-sql/pglite-pgvector';
import { messageOf } from '@ligand/std/errors';
import { SESSION_SETTINGS } from '../column-parsers.js';
import { DataFiles } from './data-files.js';
import { EngineFault } from './engine-fault.js';
import { runQuery } from './query.js';
import type { QueryResult } from './read-result.js';

const SETTINGS = {
  // PGlite's fdatasync does nothing.
  wal_sync_method: 'fsync',
  // Its fallocate reserves no space, so a full disk would show only at the next checkpoint.
  file_extend_method: 'write_zeros',
  // How much of the old log a checkpoint keeps for reuse. It must be two segments at least, and
  // those of a cluster that version 0.1 made are 16 MB.
  min_wal_size: '32MB',
  max_wal_size: '32MB',
  // Every request waits while a table is analysed. This samples 6,000 rows, not 30,000.
  default_statistics_target: '20',
  log_min_messages: 'fatal',
  log_min_error_statement: 'panic',
  // Its timer would keep the process alive after a start that failed.
  log_startup_progress_interval: '0',
};

const START_PARAMS = [
  // Without -F, syncing is on unless the cluster's own configuration turns it off.
  ...PGlite.defaultStartParams.filter((param) => param !== '-F'),
  ...Object.entries(SETTINGS).flatMap(([name, value]) => ['-c', `${name}=${value}`]),
];

/** One run of the embedded PostgreSQL. After an `EngineFault` it is dead, and its files are closed. */
export interface Engine {
  query(text: string, values?: readonly unknown[]): Promise<QueryResult>;
  /** How far the write-ahead log has grown in this run. */
  logBytes(): number;
  /** Does in the background most of the syncing that the next checkpoint would wait for. */
  syncAhead(): Promise<void>;
  close(): Promise<void>;
}

/** Starts on a cluster, and replays its log if the last run did not close. */
export async function startEngine(cluster: string): Promise<Engine> {
  const files = new DataFiles(cluster);
  let lastWords: string | undefined;
  const onStderr = (line: string): boolean => {
    lastWords ??= /\b(?:FATAL|PANIC): +(.*)/.exec(line)?.[1];
    return false;
  };
  const fail = (thrown: unknown): EngineFault => {
    files.abandon();
    return thrown instanceof EngineFault ? thrown : new EngineFault(lastWords ?? messageOf(thrown));
  };

  const options = { fs: files, extensions: { vector }, startParams: START_PARAMS, onStderr };
  const pglite = await PGlite.create(options).catch((error: unknown) => {
    throw fail(error);
  });
  throwFatalErrors(pglite, (thrown) =>
    lastWords === undefined ? EngineFault.ofStatement(messageOf(thrown)) : fail(thrown),
  );
  await pglite.exec(SESSION_SETTINGS);
  return {
    query: (text, values = []) =>
      runQuery(pglite, text, values).catch((error: unknown) => {
        throw error instanceof EngineFault ? fail(error) : error;
      }),
    logBytes: () => files.logBytes,
    syncAhead: () => files.syncAhead(),
    close: () => pglite.close(),
  };
}

/** The exit status by which PGlite's PostgreSQL reports an ordinary error in a statement. */
const STATEMENT_ERROR = 100;

/**
 * PGlite swallows whatever else its main loop throws, such as a PANIC or a stack overflow, and
 * calls the dead engine again, for ever. What it calls next now throws, which ends that loop.
 */
function throwFatalErrors({ Module: runtime }: PGlite, toFault: (thrown: unknown) => Error): void {
  const step = runtime._PostgresMainLoopOnce;
  runtime._PostgresMainLoopOnce = () => {
    try {
      step();
    } catch (thrown) {
      if ((thrown as { status?: unknown }).status === STATEMENT_ERROR) throw thrown;
      const fault = toFault(thrown);
      runtime.stackRestore = runtime._PostgresSendReadyForQueryIfNecessary = (): never => {
        throw fault;
      };
      throw fault;
    }
  };
}
