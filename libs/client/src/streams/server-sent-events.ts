import type { StreamOptions } from '@ligand/contracts';
import type { Attempt } from '../attempt.js';
import { misfit } from '../errors.js';
import { openBody } from '../exchange.js';
import type { ClientOptions } from '../options.js';
import type { Call } from '../prepare-call.js';
import type { WireResponse } from '../transport/types.js';
import { follow } from './follow.js';

/** An event may relay an agent's whole answer, which is at most 10 MiB. */
const LONGEST_EVENT = 32 * 1024 * 1024;

/** Follows a stream of server-sent events. */
export function serverSentEvents(
  options: ClientOptions,
  call: Call,
  stream: StreamOptions,
): AsyncIterable<unknown> {
  return follow(options, call, stream, async (attempt) => {
    const response = await openBody(attempt, call);
    if (!/^text\/event-stream/i.test(response.header('content-type') ?? ''))
      throw misfit(call.label, 'something other than an event stream');
    return eventData(attempt, call, response);
  });
}

async function* eventData(
  attempt: Attempt,
  call: Call,
  response: WireResponse,
): AsyncGenerator<string> {
  const { createParser } = await import('eventsource-parser');
  const arrived: string[] = [];
  const parser = createParser({
    maxBufferSize: LONGEST_EVENT,
    onEvent({ data }) {
      if (data) arrived.push(data);
    },
    onError(error) {
      if (error.type === 'max-buffer-size-exceeded')
        throw misfit(call.label, `an event of more than ${LONGEST_EVENT} characters`);
    },
  });
  const decoder = new TextDecoder();
  const chunks = response.chunks();
  for (;;) {
    const chunk = await attempt.wait(() => chunks.next());
    if (chunk.done) return;
    parser.feed(decoder.decode(chunk.value, { stream: true }));
    yield* arrived.splice(0);
  }
}
