import { LigandError, type ProblemInit, type Route, type RouteBody } from '@ligand/contracts';
import { responseSchema } from '@ligand/contracts/routing';
import { isRecord } from '@ligand/std/json';

/** An answer from the server, with its body parsed if it was JSON. */
export interface Answer {
  readonly status: number;
  readonly body: unknown;
  /** How long the server asked the caller to wait. */
  readonly retryAfterMs?: number;
}

export const isSuccess = (status: number): boolean => status >= 200 && status < 300;

/** The server answered, and refused. Narrow its body with {@link isApiError}. */
export class ApiError extends LigandError implements Answer {
  override readonly name: string = 'ApiError';
  readonly status: number;
  readonly body: unknown;
  readonly retryAfterMs: number | undefined;
  // Private, so that logging the error does not print the route's schemas.
  readonly #route: Route;

  constructor(problem: ProblemInit, route: Route, answer: Answer) {
    super(problem);
    this.#route = route;
    this.status = answer.status;
    this.body = answer.body;
    this.retryAfterMs = answer.retryAfterMs;
  }

  /** The route that was called. */
  get route(): Route {
    return this.#route;
  }
}

/** No answer came: the code is `unreachable` or `timeout`. The server may still have acted. */
export class NetworkError extends LigandError {
  override readonly name: string = 'NetworkError';
}

/**
 * Whether a route refused with this status and the body that the contract gives for it.
 *
 * @example
 * if (isApiError(error, platformContract.workspaces.remove, 409)) show(error.body.children);
 */
export function isApiError<R extends Route, Status extends number>(
  error: unknown,
  route: R,
  status: Status,
): error is ApiError & { status: Status; body: RouteBody<R, Status> } {
  if (!(error instanceof ApiError) || error.route !== route || error.status !== status)
    return false;
  const schema = responseSchema(route, status);
  return typeof schema === 'symbol' || schema.safeParse(error.body).success;
}

const SERVER_FAULT = { code: 'server_error', hint: "Try again later, and check the server's log." };
const BAD_REQUEST = { code: 'invalid_request', hint: 'Correct the request and send it again.' };

/** What to say for a server that sends neither a code nor a hint. */
const PROBLEM_BY_STATUS: Readonly<Record<number, Pick<ProblemInit, 'code' | 'hint'>>> = {
  401: {
    code: 'unauthorized',
    hint: 'Check that the token is live and belongs to this workspace.',
  },
  402: { code: 'budget_exceeded', hint: "Raise the workspace's budget, or ask another peer." },
  403: { code: 'forbidden', hint: 'Check that this workspace is allowed to do that.' },
  404: { code: 'not_found', hint: 'Check the id and the platform URL.' },
  409: { code: 'conflict', hint: 'Read the current state, then decide again.' },
  410: { code: 'gone', hint: 'It will not come back: stop asking for it.' },
  413: { code: 'too_large', hint: 'Send less at once.' },
  429: { code: 'rate_limited', hint: 'Wait, then try again.' },
  501: { code: 'not_implemented', hint: 'This server does not offer that.' },
  502: { code: 'bad_gateway', hint: 'Check that what is behind the server is running.' },
  503: { code: 'unavailable', hint: 'Try again shortly.' },
};
const REDIRECT = {
  code: 'redirected',
  hint: 'Use the final address as the platform URL: redirects are not followed.',
};

const NO_SUCH_ROUTE = {
  code: 'not_found',
  hint: 'This version of the server has dropped the route, or does not have it yet. If every call fails like this, check the platform URL.',
};

const PASSING_STATUSES = new Set([408, 429, 502, 503, 504]);
const LONGEST_QUOTE = 300;

/** The server's answer is not what the contract says. */
export function misfit(label: string, what: string, cause?: unknown): LigandError {
  return new LigandError({
    code: 'invalid_response',
    message: `${label} answered with ${what}.`,
    hint: 'Check that the platform URL points to a Molecule server or a Ligand hub.',
    cause,
  });
}

/** Turns a refusal into an error that says what was tried, why it failed and what to do next. */
export function refusal(
  call: { route: Route; label: string; safeToRepeat: boolean },
  answer: Answer,
): ApiError {
  const { status, body } = answer;
  const field = (name: string): string | undefined =>
    isRecord(body) && typeof body[name] === 'string' ? body[name] : undefined;
  const quoted = typeof body === 'string' ? body.trim().slice(0, LONGEST_QUOTE) : '';
  // A route that finds nothing answers in JSON. Text or a page comes from the server's router.
  const isUnrouted = status === 404 && quoted !== '';
  const usual = isUnrouted
    ? NO_SUCH_ROUTE
    : (PROBLEM_BY_STATUS[status] ??
      (status >= 500 ? SERVER_FAULT : status >= 400 ? BAD_REQUEST : REDIRECT));
  const said = (field('error') ?? field('message') ?? quoted).replace(/\.$/, '');
  const reason = isUnrouted ? `the server has no such route (${said})` : said;
  const problem = {
    code: field('code') ?? usual.code,
    message: `${call.label} answered ${status}${reason ? `: ${reason}` : ''}.`,
    hint: field('hint') ?? usual.hint,
    retryable: call.safeToRepeat && PASSING_STATUSES.has(status),
  };
  return new ApiError(problem, call.route, answer);
}
