import { LigandError, type Route } from '@ligand/contracts';
import type { AnyRequest } from '@ligand/contracts/routing';
import { isRecord } from '@ligand/std/json';
import { readRequest } from './read-request.js';
import { sampleBody } from './sample-body.js';

/** An answer before it is encoded. For a stream's success, the body is its events. */
export interface Reply {
  readonly status: number;
  readonly body?: unknown;
  readonly headers?: Record<string, string>;
}

/** The 400 for a request that does not fit; otherwise the override, or else the sample. */
export async function decideReply(
  route: Route,
  params: Record<string, string>,
  request: Request,
  override: unknown,
): Promise<Reply> {
  let checked: AnyRequest;
  try {
    checked = await readRequest(route, params, request);
  } catch (error) {
    if (!(error instanceof LigandError)) throw error;
    const { message, hint } = error;
    return {
      status: 400,
      body: { error: message, code: 'invalid_request', hint, retryable: false },
    };
  }
  const answer =
    typeof override === 'function'
      ? await (override as (request: unknown) => unknown)({ ...checked, headers: request.headers })
      : override;
  if (isReply(answer)) return answer;
  const status = Number(Object.keys(route.responses)[0]);
  if (answer !== undefined) return { status, body: answer };
  const isStream = route.metadata.transport === 'sse' || route.metadata.transport === 'ws';
  return { status, body: isStream ? [sampleBody(route)] : sampleBody(route) };
}

/** Bodies have a `status` too, but theirs is a word. */
function isReply(answer: unknown): answer is Reply {
  return (
    isRecord(answer) &&
    typeof answer.status === 'number' &&
    Object.keys(answer).every((key) => ['status', 'body', 'headers'].includes(key))
  );
}
