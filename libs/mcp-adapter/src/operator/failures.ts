import { ApiError } from '@ligand/client';
import { LigandError, type ProblemInit } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { showJson } from './hide-credentials.js';

const LONGEST_DETAIL = 4000;

/** A success status over an answer that tells of a failure. The answer says what was done. */
export class PartlyDone extends LigandError {
  readonly answer: unknown;

  constructor(problem: Omit<ProblemInit, 'code'>, answer: unknown) {
    super({ code: 'partly_done', ...problem });
    this.answer = answer;
  }
}

/** Any failure as JSON: the `error` and `detail` that existing scripts read, and our usual fields. */
export function showFailure(failure: unknown): string {
  if (!(failure instanceof LigandError))
    return showJson({ error: 'Unexpected failure', detail: messageOf(failure) });
  const { code, hint, retryable } = failure;
  return showJson({ ...errorAndDetail(failure), code, hint, retryable });
}

function errorAndDetail(failure: LigandError): { error: string; detail: string } {
  if (failure instanceof PartlyDone)
    return { error: failure.message, detail: showJson(failure.answer, 0) };
  if (!(failure instanceof ApiError)) return { error: failure.code, detail: failure.message };
  const { status, body } = failure;
  return {
    error: status === 429 ? 'RATE_LIMITED' : `HTTP ${status}`,
    detail: (typeof body === 'string' ? body : showJson(body, 0)).slice(0, LONGEST_DETAIL),
  };
}
