import { LigandError, type MemoryErrorCode, type ProblemInit } from '@ligand/contracts';
import { memoryWire } from '@ligand/contracts/internal/memory';
import { isRecord } from '@ligand/std/json';
import type { Answer } from '../errors.js';
import type { Call } from '../prepare-call.js';

/**
 * A memory plugin refused, or could not be asked. The code is the plugin's own (`bad_request`,
 * `not_found`, `forbidden`, `internal`, `unavailable`), or else `unreachable`, `timeout`,
 * `breaker_open` or `invalid_response`.
 */
export class MemoryPluginError extends LigandError {
  override readonly name: string = 'MemoryPluginError';
  /** The status of a refusal. */
  readonly status: number | undefined;
  readonly details: Record<string, unknown> | undefined;

  constructor(problem: ProblemInit & { status?: number; details?: Record<string, unknown> }) {
    super({ ...problem, message: `memory-plugin: ${problem.code}: ${problem.message}` });
    this.status = problem.status;
    this.details = problem.details;
  }
}

const LONGEST_QUOTE = 256;

const HINTS: Readonly<Record<MemoryErrorCode, string>> = {
  bad_request: 'Correct the request and send it again.',
  not_found: 'Check the namespace, the id and the memory plugin URL.',
  forbidden: 'Name the namespace that holds the memory.',
  internal: "Check the memory plugin's log.",
  unavailable: "Check that the memory plugin's store is running, then try again.",
};

/** Reads a refusal, with or without the body that the contract gives for it. */
export function pluginRefusal(call: Call, { status, body }: Answer): MemoryPluginError {
  const said = memoryWire.memoryErrorBody.safeParse(body).data;
  const isHealthReport = status === 503 && isRecord(body) && typeof body.status === 'string';
  const usual = isHealthReport ? 'unavailable' : codeOf(status);
  const text = (typeof body === 'string' ? body : JSON.stringify(body)).trim();
  return new MemoryPluginError({
    code: said?.code || usual,
    message: said?.message || text.slice(0, LONGEST_QUOTE) || `status ${status}`,
    hint: HINTS[memoryWire.memoryErrorCode.safeParse(said?.code).data ?? usual],
    retryable: call.safeToRepeat && status >= 500,
    status,
    details: said?.details ?? undefined,
  });
}

function codeOf(status: number): MemoryErrorCode {
  if (status === 404) return 'not_found';
  if (status === 403) return 'forbidden';
  return status >= 500 ? 'internal' : 'bad_request';
}

export function breakerOpen(waitMs: number): MemoryPluginError {
  return new MemoryPluginError({
    code: 'breaker_open',
    message: `The plugin keeps failing, so it is not called for another ${Math.ceil(waitMs / 1000)} s.`,
    hint: 'Check that the memory plugin is running, then try again.',
    retryable: true,
  });
}

/** Restates a failure of the shared client code, whose advice is about the platform. */
export function asPluginError(error: unknown): unknown {
  if (!(error instanceof LigandError) || error instanceof MemoryPluginError) return error;
  const { code, message, retryable } = error;
  const hints: Record<string, string> = {
    unreachable: 'Check that the memory plugin is running at that address.',
    invalid_response: 'Run `ligand memory check` against the memory plugin URL.',
  };
  return new MemoryPluginError({
    code: code === 'invalid_request' ? 'bad_request' : code,
    message,
    hint: hints[code] ?? error.hint,
    retryable,
    cause: error,
  });
}
