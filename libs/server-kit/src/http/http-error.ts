import { LigandError, type ProblemInit } from '@ligand/contracts';

/** A refusal, with what the route adds to the usual error body. */
export interface HttpProblem extends ProblemInit {
  readonly fields?: Readonly<Record<string, unknown>>;
  /** Sent as `Retry-After`. */
  readonly retryAfterSeconds?: number;
}

/** Thrown by a handler to refuse a request. */
export class HttpError extends LigandError {
  override readonly name: string = 'HttpError';
  readonly status: number;
  readonly fields: HttpProblem['fields'];
  readonly retryAfterSeconds: number | undefined;

  constructor(status: number, problem: HttpProblem) {
    super(problem);
    this.status = status;
    this.fields = problem.fields;
    this.retryAfterSeconds = problem.retryAfterSeconds;
  }
}

type Refusal = (message: string, hint: string, fields?: HttpProblem['fields']) => HttpError;

const refusal =
  (status: number, code: string): Refusal =>
  (message, hint, fields) =>
    new HttpError(status, { code, message, hint, fields });

export const badRequest: Refusal = refusal(400, 'invalid_request');
export const unauthorized: Refusal = refusal(401, 'unauthorized');
export const forbidden: Refusal = refusal(403, 'forbidden');
export const notFound: Refusal = refusal(404, 'not_found');
export const conflict: Refusal = refusal(409, 'conflict');
export const gone: Refusal = refusal(410, 'gone');
export const tooLarge: Refusal = refusal(413, 'too_large');
export const notImplemented: Refusal = refusal(501, 'not_implemented');
