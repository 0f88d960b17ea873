import { LigandError } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';

/** How the platform refused a call. */
export interface Refusal {
  readonly status: number;
  readonly body: Record<string, unknown>;
}

/** Reads the client's `ApiError` by its shape, because this package cannot import the client. */
export function refusalOf(error: unknown): Refusal | undefined {
  if (!(error instanceof LigandError && 'status' in error && 'body' in error)) return undefined;
  const { status, body } = error;
  return typeof status === 'number' ? { status, body: isRecord(body) ? body : {} } : undefined;
}

/** Whether no answer came, so that the platform may or may not have acted. */
export function isTransportError(error: unknown): boolean {
  const hasNoStatus = error instanceof LigandError && !refusalOf(error);
  return hasNoStatus && ['unreachable', 'timeout'].includes(error.code);
}

/** For a call that a tool can do without: a failure gives undefined, but an abort still rejects. */
export async function bestEffort<Result>(call: Promise<Result>): Promise<Result | undefined> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof LigandError) return undefined;
    throw error;
  }
}

/** Keeps a best-effort call from holding up the work that matters. */
export const BRIEFLY = { timeoutMs: 5000, retries: 0 } as const;
