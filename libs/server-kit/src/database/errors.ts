import type { LigandError } from '@ligand/contracts';
import { codeOf } from '@ligand/std/errors';

export const DISK_FULL = '53100';

const downCodes = new Set([
  'database_stopped',
  'database_unavailable',
  'disk_full',
  DISK_FULL,
  '08000', // connection_exception
  '08001', // sqlclient_unable_to_establish_sqlconnection
  '08003', // connection_does_not_exist
  '08004', // sqlserver_rejected_establishment_of_sqlconnection
  '08006', // connection_failure
  '53300', // too_many_connections
  '57P01', // admin_shutdown
  '57P02', // crash_shutdown
  '57P03', // cannot_connect_now
  '57P05', // idle_session_timeout
  'EAI_AGAIN',
  'ECONNREFUSED',
  'ECONNRESET',
  'EHOSTUNREACH',
  'ENETUNREACH',
  'ENOTFOUND',
  'EPIPE',
  'ETIMEDOUT',
]);

/** pg and Kysely give these failures no code. */
const downMessages =
  /^(Connection terminated|timeout exceeded when trying to connect|Client .* is not queryable|Cannot use a pool after|driver has already been destroyed)/;

/** Whether a query failed because the database is out of reach or of space, through no fault of its own. */
export function isDatabaseDown(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const code = codeOf(error);
  // A server on a Unix socket removes the socket when it stops.
  if (code === 'ENOENT') return 'syscall' in error && error.syscall === 'connect';
  return code === undefined ? downMessages.test(error.message) : downCodes.has(code);
}

/** What to say of a write that found no room, given PostgreSQL's own words. */
export function diskFull(reason: string): ConstructorParameters<typeof LigandError>[0] {
  return {
    code: 'disk_full',
    message: `The database's disk is full: ${reason}.`,
    hint: 'Free some space on it. The server then recovers by itself.',
    retryable: true,
  };
}

export function isUniqueViolation(error: unknown): boolean {
  return codeOf(error) === '23505';
}
