import { LigandError } from '@ligand/contracts';
import { codeOf, messageOf } from '@ligand/std/errors';
import { DISK_FULL, diskFull, isDatabaseDown } from '../database/errors.js';
import { badRequest, HttpError } from './http-error.js';

const CALLERS_FAULTS = new Set(['invalid_request', 'invalid_encoding']);
/** These name their cause, in words that hold no data and no address. */
const STORAGE_FAULTS = new Set(['database_fault', 'database_stopped', 'disk_full']);

/** Decides what a caller is told about anything thrown. A fault's details stay on the server. */
export function toHttpError(thrown: unknown): HttpError {
  if (thrown instanceof HttpError) return thrown;
  if (thrown instanceof LigandError && CALLERS_FAULTS.has(thrown.code)) {
    return badRequest(thrown.message, thrown.hint);
  }
  const fault =
    codeOf(thrown) === DISK_FULL ? new LigandError(diskFull(messageOf(thrown))) : thrown;
  if (fault instanceof LigandError && STORAGE_FAULTS.has(fault.code)) {
    const { message, hint, retryable } = fault;
    const retryAfterSeconds = retryable ? 1 : undefined;
    const code = 'platform_unavailable';
    return new HttpError(503, { code, message, hint, retryable, retryAfterSeconds });
  }
  if (isDatabaseDown(thrown)) {
    return new HttpError(503, {
      code: 'platform_unavailable',
      message: 'The database is not reachable.',
      hint: 'Try again shortly.',
      retryable: true,
      retryAfterSeconds: 1,
    });
  }
  return new HttpError(500, {
    code: 'server_error',
    message: 'The server failed to handle the request.',
    hint: "The server's log has the cause.",
  });
}
