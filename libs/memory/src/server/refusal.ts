import { LigandError, type MemoryErrorBody, type MemoryErrorCode } from '@ligand/contracts';
import { HttpError, toHttpError } from '@ligand/server-kit/http';

const codesByStatus: Partial<Record<number, MemoryErrorCode>> = {
  403: 'forbidden',
  404: 'not_found',
  500: 'internal',
  503: 'unavailable',
};

export function storeDown(cause: unknown): HttpError {
  return new HttpError(503, {
    code: 'unavailable',
    message: 'The store is not reachable.',
    hint: 'Try again shortly.',
    retryable: true,
    cause,
  });
}

/** What a caller is told about anything thrown, in the protocol's own shape. */
export function refusalFor(thrown: unknown): { status: number; body: MemoryErrorBody } {
  const isDown = thrown instanceof LigandError && thrown.retryable;
  const { status, message } = isDown ? storeDown(thrown) : toHttpError(thrown);
  const code = codesByStatus[status] ?? 'bad_request';
  // The protocol has no 413.
  return { status: code === 'bad_request' ? 400 : status, body: { code, message } };
}
