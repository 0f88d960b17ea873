import type { CallOptions, DownloadOptions, Route, StreamOptions } from '@ligand/contracts';
import type { AnyRequest } from '@ligand/contracts/routing';
import { download } from './download.js';
import { exchange } from './exchange.js';
import type { ClientOptions } from './options.js';
import { allRows } from './paging/all-rows.js';
import { prepareCall } from './prepare-call.js';
import { readAnswer } from './read-answer.js';
import { withRetries } from './retry.js';
import { serverSentEvents } from './streams/server-sent-events.js';
import { webSocket } from './streams/web-socket.js';

type Input = AnyRequest & CallOptions & DownloadOptions & StreamOptions;

/** A route as a function, of the kind that its transport asks for. */
export function operation(options: ClientOptions, route: Route): (input?: Input) => unknown {
  const { transport, paging } = route.metadata;
  const prepare = (input: Input) => prepareCall(options, route, input);
  if (transport === 'sse') return (input = {}) => serverSentEvents(options, prepare(input), input);
  if (transport === 'ws') return (input = {}) => webSocket(options, prepare(input), input);

  const callOnce = async (input: Input = {}): Promise<unknown> => {
    const call = prepare(input);
    const attempt = async (): Promise<unknown> =>
      transport === 'binary'
        ? download(options, call, input)
        : readAnswer(call, await exchange(options, call));
    return withRetries(attempt, call.retries, call.signal);
  };
  if (!paging) return callOnce;
  const all = (input: Input = {}): AsyncIterable<unknown> =>
    allRows(paging, prepare(input).label, input.query ?? {}, (query) =>
      callOnce({ ...input, query }),
    );
  return Object.assign(callOnce, { all });
}
