import { HttpError, storableJson } from '@ligand/server-kit';
import { jsonOrText } from '@ligand/std/json';
import { cutToBytes } from '@ligand/std/text';
import { outboundFetch } from '../../base/network/outbound.js';
import { textAt, type Line } from './adapter.js';
import { services, type ServedType } from './config.js';

const USUAL_TIMEOUT_MS = 15_000;
const LONGEST_REASON_BYTES = 300;
const LONGEST_WAIT_SECS = 3600;

interface Call {
  readonly base: string;
  /** It may hold a secret, so no error quotes it. */
  readonly path: string;
  readonly body: object;
  readonly bearer?: string;
  readonly timeoutMs?: number;
}

interface Answer {
  readonly status: number;
  readonly body: unknown;
  readonly retryAfter: string;
}

/** Posts JSON to a chat service, and gives its answer whatever the status. */
export async function callService(type: ServedType, line: Line, call: Call): Promise<Answer> {
  const { base, path, body, bearer, timeoutMs = USUAL_TIMEOUT_MS } = call;
  // Not AbortSignal.any, which on Node 20 leaks into a signal that lives as long as the hub.
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = setTimeout(end, timeoutMs);
  line.signal.addEventListener('abort', end);
  try {
    line.signal.throwIfAborted();
    const response = await outboundFetch(base.replace(/\/+$/, '') + path, {
      method: 'POST',
      headers: {
        'content-type': 'application/json; charset=utf-8',
        ...(bearer && { authorization: `Bearer ${bearer}` }),
      },
      body: JSON.stringify(body),
      signal: ending.signal,
    });
    const retryAfter = response.headers.get('retry-after') ?? '';
    return {
      status: response.status,
      body: storableJson(jsonOrText(await response.text())),
      retryAfter,
    };
  } catch (error) {
    // Only the code is kept: fetch's messages can quote the address.
    const why = ending.signal.aborted ? 'no answer in time' : textAt(causeOf(error), 'code');
    throw new HttpError(502, {
      code: 'channel_unreachable',
      message: `${services[type].name} could not be reached (${why || 'network error'}).`,
      hint: "Check the hub's network, and look in the chat before you send again.",
    });
  } finally {
    clearTimeout(timer);
    line.signal.removeEventListener('abort', end);
  }
}

const causeOf = (error: unknown): object => ({
  ...(error instanceof Error && (error.cause as object)),
});

/** The error for an answer that is no success. `reason` is in the service's own words. */
export function refusal(
  type: ServedType,
  { config }: Line,
  { status, reason, retryAfter }: { status: number; reason: string; retryAfter: string },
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
