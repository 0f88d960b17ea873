import { HttpError, storableJson } from '@ligand/server-kit';
import { jsonOrText } from '@ligand/std/json';
import { cutToBytes } from '@ligand/std/text';
import { outboundFetch, readBody } from '../../base/network/outbound.js';
import { textAt, type Connection } from './adapter.js';
import { services, type ServedType } from './config.js';

const USUAL_TIMEOUT_MS = 15_000;
export const FILE_TIMEOUT_MS = 60_000;
const LONGEST_ANSWER_BYTES = 25 * 1024 * 1024;
const LONGEST_REASON_BYTES = 300;
const LONGEST_WAIT_SECS = 3600;

interface Call {
  /** It may hold a secret, so no error quotes it. */
  readonly url: string;
  /** A form or a file goes as it is, and anything else as JSON. Without one the call is a GET. */
  readonly body?: object;
  readonly bearer?: string;
  readonly timeoutMs?: number;
}

interface Answer<Body> {
  readonly status: number;
  readonly body: Body;
  readonly headers: Headers;
}

export const under = (base: string, path: string): string => base.replace(/\/+$/, '') + path;

/** Calls a chat service, and gives its JSON or text whatever the status. */
export async function callService(
  type: ServedType,
  connection: Connection,
  call: Call,
): Promise<Answer<unknown>> {
  const answer = await fetchBytes(type, connection, call);
  return { ...answer, body: storableJson(jsonOrText(answer.body?.toString() ?? '')) };
}

/** The body is undefined when it is too large. */
export async function fetchBytes(
  type: ServedType,
  { signal }: Connection,
  { url, body, bearer, timeoutMs = USUAL_TIMEOUT_MS }: Call,
): Promise<Answer<Buffer | undefined>> {
  // Not AbortSignal.any, which on Node 20 leaks into a signal that lives as long as the hub.
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = setTimeout(end, timeoutMs);
  signal.addEventListener('abort', end);
  const isRaw =
    !body || body instanceof FormData || body instanceof URLSearchParams || body instanceof Blob;
  try {
    signal.throwIfAborted();
    const response = await outboundFetch(url, {
      method: body ? 'POST' : 'GET',
      headers: {
        ...(!isRaw && { 'content-type': 'application/json; charset=utf-8' }),
        ...(bearer && { authorization: `Bearer ${bearer}` }),
      },
      body: isRaw ? body : JSON.stringify(body),
      signal: ending.signal,
    });
    const { status, headers } = response;
    return { status, headers, body: await readBody(response, LONGEST_ANSWER_BYTES) };
  } catch (error) {
    throw unreachable(type, ending.signal.aborted ? 'no answer in time' : codeOf(error));
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', end);
  }
}

export const unreachable = (type: ServedType, why: string): HttpError =>
  new HttpError(502, {
    code: 'channel_unreachable',
    message: `${services[type].name} could not be reached (${why || 'network error'}).`,
    hint: "Check the hub's network, and look in the chat before you send again.",
  });

/** Only the code is kept: the messages of network errors can quote the address. */
export const codeOf = (error: unknown): string =>
  error instanceof Error
    ? textAt({ ...(error as object), ...(error.cause as object) }, 'code')
    : '';

/** A refusal that the hub can tell in advance. */
export const cannot = (message: string): HttpError =>
  new HttpError(502, { code: 'channel_refused', message, hint: "Check the channel's config." });

/** A refusal because the chat has a new id. */
export class ChatMoved extends HttpError {
  constructor(readonly to: string) {
    super(502, {
      code: 'channel_refused',
      message: `The chat has moved to the id ${to}.`,
      hint: "Put that id in the channel's chat_id.",
    });
  }
}

/** The bytes of a download that succeeded. */
export function fileIn(
  type: ServedType,
  connection: Connection,
  { status, body }: Answer<Buffer | undefined>,
): Buffer {
  if (status !== 200) throw refusal(type, connection, { status, reason: '' });
  if (!body) throw cannot(`It is larger than ${LONGEST_ANSWER_BYTES / 2 ** 20} MiB.`);
  return body;
}

/** The error for an answer that is no success. `reason` is in the service's own words. */
export function refusal(
  type: ServedType,
  { config }: Connection,
  { status, reason, retryAfter }: { status: number; reason: string; retryAfter?: string | null },
): HttpError {
  const { name, fields } = services[type];
  if (status === 429) {
    const seconds = Math.min(Math.max(Math.ceil(Number(retryAfter)) || 1, 1), LONGEST_WAIT_SECS);
    return new HttpError(429, {
      code: 'channel_rate_limited',
      message: `${name} is getting too many messages.`,
      hint: `Send again in ${seconds} s.`,
      retryable: true,
      retryAfterSeconds: seconds,
    });
  }
  // A proxy's error page may repeat the path or a header, encoded or not.
  const secrets = fields
    .flatMap(({ key, sensitive }) => (sensitive && config[key]?.split(/[:/]/)) || [])
    .filter((part) => part.length >= 8);
  const safe = secrets.reduce((text, secret) => text.replaceAll(secret, '***'), reason);
  const said = cutToBytes(safe, LONGEST_REASON_BYTES, '…') || `status ${status}`;
  const isDown = status >= 500;
  return new HttpError(502, {
    code: isDown ? 'channel_unreachable' : 'channel_refused',
    message: `${name} ${isDown ? 'failed' : 'refused'}: ${said}`,
    hint: isDown
      ? 'Look in the chat before you send again.'
      : "Check the channel's config, and that the bot is in the chat.",
  });
}

/** Whether a failure may pass without anyone changing anything. */
export const mayPass = (error: HttpError): boolean =>
  error.code === 'channel_unreachable' || error.code === 'channel_rate_limited';

/** For `catch`: gives a service's failure as a value, and throws a fault of ours on. */
export function asFailure(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  throw error;
}
