import { Attempt } from './attempt.js';
import { isSuccess, refusal, type Answer } from './errors.js';
import type { ClientOptions } from './options.js';
import type { Call } from './prepare-call.js';
import { parseRetryAfter } from './retry.js';
import type { WireResponse } from './transport/types.js';

/** Sends a call once and reads the whole answer, within the call's time-out. */
export async function exchange(options: ClientOptions, call: Call): Promise<Answer> {
  const attempt = new Attempt(options, call);
  try {
    return await attempt.inTime(async () => {
      const response = await attempt.send();
      const { status } = response;
      const isText = call.route.metadata.transport === 'text' && isSuccess(status);
      return isText
        ? { status, body: await response.text(attempt.onBytes) }
        : wholeAnswer(response, attempt.onBytes);
    });
  } finally {
    attempt.release();
  }
}

/** Sends a call whose success is read bit by bit. A refusal throws. */
export function openBody(attempt: Attempt, call: Call): Promise<WireResponse> {
  return attempt.inTime(async () => {
    const response = await attempt.send();
    if (!isSuccess(response.status)) throw refusal(call, await wholeAnswer(response));
    return response;
  });
}

/** Reads an answer to its end. */
export async function wholeAnswer(
  response: WireResponse,
  onBytes?: (count: number) => void,
): Promise<Answer> {
  return {
    status: response.status,
    body: parseBody(await response.text(onBytes)),
    retryAfterMs: parseRetryAfter(response.header('retry-after')),
  };
}

/** Servers label JSON as text and text as JSON, so the content decides. */
export function parseBody(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
