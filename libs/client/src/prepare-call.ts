import type { CallOptions, Route } from '@ligand/contracts';
import { checkRequest, encodeQuery, isRawBody, type AnyRequest } from '@ligand/contracts/routing';
import { isRecord } from '@ligand/std/json';
import type { ClientOptions } from './options.js';
import { fillPath } from './request-path.js';

const USUAL_RETRIES = 3;
const USUAL_TIMEOUT_MS = 10_000;
/** A timer set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A checked request, ready to be sent as often as it takes. */
export interface Call {
  readonly route: Route;
  /** Names the call in errors. It leaves out the query, which may hold users' text. */
  readonly label: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Uint8Array | FormData | undefined;
  /** The body and the path parameters, before they were encoded. */
  readonly sent: readonly unknown[];
  readonly safeToRepeat: boolean;
  readonly timeoutMs: number;
  /** Whether a large request or answer gets more time, as it does unless the caller set a limit. */
  readonly allowsForSize: boolean;
  readonly retries: number;
  readonly signal: AbortSignal | undefined;
  readonly mend?: CallOptions['mend'];
}

/** Checks a request against its route and encodes it. */
export function prepareCall(
  options: ClientOptions,
  route: Route,
  input: AnyRequest & CallOptions,
): Call {
  const { params, query = {}, body } = checkRequest(route, input);
  const { safeToRepeat, repeatKey, waitField, timeoutMs: routeTimeoutMs } = route.metadata;
  const address = options.baseUrl + fillPath(route.path, params, route.metadata.wildcard);
  const heldMs = waitField ? Number(query[waitField] ?? 0) * 1000 : 0;
  const timeoutMs =
    input.timeoutMs ?? (options.timeoutMs ?? routeTimeoutMs ?? USUAL_TIMEOUT_MS) + heldMs;
  const encoded = encodeBody(route, body);
  return {
    route,
    label: `${route.method} ${address}`,
    url: address + encodeQuery(query),
    headers: {
      ...(route.metadata.transport === 'sse' && { accept: 'text/event-stream' }),
      // A form is labelled where it is encoded, with its boundary.
      ...(isRawBody(encoded) && { 'content-type': 'application/json' }),
      ...lowerCaseNames(input.headers),
    },
    body: encoded,
    sent: [body, params],
    safeToRepeat:
      safeToRepeat || (repeatKey !== undefined && isRecord(body) && Boolean(body[repeatKey])),
    timeoutMs: Math.min(timeoutMs, LONGEST_TIMER_MS),
    allowsForSize: (input.timeoutMs ?? options.timeoutMs) === undefined,
    retries: input.retries ?? options.retries ?? USUAL_RETRIES,
    signal: input.signal,
    mend: input.mend,
  };
}

function encodeBody(route: Route, body: unknown): Call['body'] {
  if (body === undefined) return undefined;
  if (route.metadata.rawBody && isRawBody(body)) return body;
  if (route.metadata.dropsBadText) return withoutBadText(JSON.stringify(body));
  if (route.contentType !== 'multipart/form-data' || !isRecord(body)) return JSON.stringify(body);
  const form = new FormData();
  for (const [name, value] of Object.entries(body)) {
    for (const item of [value ?? []].flat()) {
      const isSentAsIs = item instanceof Blob || typeof item === 'string';
      form.append(name, isSentAsIs ? item : JSON.stringify(item));
    }
  }
  return form;
}

/** `JSON.stringify` escapes a NUL and a lone surrogate. Other escapes are matched to be passed over. */
const withoutBadText = (json: string): string =>
  json.replace(/\\(?:(u0000|ud[89a-f]..)|.)/g, (escape, bad?: string) => (bad ? '\uFFFD' : escape));

const lowerCaseNames = (headers: Record<string, string> = {}): Record<string, string> =>
  Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
