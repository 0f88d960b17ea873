import { LigandError, type Socket, type StreamOptions } from '@ligand/contracts';
import type { ClientOptions } from '../options.js';
import type { Call } from '../prepare-call.js';
import type { WireSocket } from '../transport/types.js';
import { follow, type Open } from './follow.js';
import { openFrames } from './frames.js';

/** Follows a WebSocket. What is sent while no connection is up waits for the next. */
export function webSocket(
  options: ClientOptions,
  call: Call,
  stream: StreamOptions,
): Socket<unknown> {
  const closing = new AbortController();
  const close = (): void => closing.abort();
  const unsent: (string | Uint8Array<ArrayBuffer>)[] = [];
  let live: WireSocket['socket'] | undefined;

  const flush = (): void => {
    if (live && live.readyState === live.OPEN) for (const data of unsent.splice(0)) live.send(data);
  };

  const open: Open = (attempt) =>
    attempt.inTime(async () => {
      const wire = await attempt.connect();
      const frames = await openFrames(attempt, call, wire);
      live = wire.socket;
      flush();
      return frames;
    });

  async function* read(): AsyncGenerator {
    if (call.signal?.aborted) close();
    call.signal?.addEventListener('abort', close);
    try {
      yield* follow(options, { ...call, signal: closing.signal }, stream, open);
    } finally {
      call.signal?.removeEventListener('abort', close);
      close();
    }
  }

  const frames = read();
  return {
    [Symbol.asyncIterator]: () => frames,
    send(data) {
      if (closing.signal.aborted) {
        throw new LigandError({
          code: 'closed',
          message: `${call.label} is closed, so nothing was sent.`,
          hint: 'Open a new one.',
        });
      }
      // A copy, as the caller may reuse its buffer before the socket opens.
      unsent.push(data.slice());
      flush();
    },
    close,
  };
}
