import type { Attempt } from '../attempt.js';
import { refusal } from '../errors.js';
import { wholeAnswer } from '../exchange.js';
import type { Call } from '../prepare-call.js';
import type { WireSocket } from '../transport/types.js';

/** With this many frames unread, the rest wait in the network. */
const MOST_UNREAD = 256;
/** Done, going away, and no code given. */
const CLEAN_CLOSES = new Set([1000, 1001, 1005]);

type Frame = string | Uint8Array;

/** Waits for a socket's handshake, and gives the frames that follow it. */
export async function openFrames(
  attempt: Attempt,
  call: Call,
  wire: WireSocket,
): Promise<AsyncIterable<Frame>> {
  const { socket } = wire;
  const unread: Frame[] = [];
  let failure: Error | undefined;
  let isClosed = false;
  let wake = (): void => undefined;
  const change = (): Promise<void> => new Promise((resolve) => (wake = resolve));

  socket.addEventListener('open', () => wake());
  socket.addEventListener('message', ({ data }: MessageEvent<string | ArrayBuffer>) => {
    if (unread.push(typeof data === 'string' ? data : new Uint8Array(data)) >= MOST_UNREAD)
      wire.hold?.(true);
    wake();
  });
  socket.addEventListener('error', (event) => {
    // Only Node says why.
    failure = (event as { error?: Error }).error ?? new Error('the WebSocket could not be reached');
    wake();
  });
  socket.addEventListener('close', ({ code }) => {
    if (!CLEAN_CLOSES.has(code)) failure ??= new Error(`the WebSocket closed with code ${code}`);
    isClosed = true;
    wake();
  });

  await change();
  if (failure) {
    const response = await wire.refusal();
    throw response ? refusal(call, await wholeAnswer(response)) : failure;
  }

  async function next(): Promise<Frame[]> {
    wire.hold?.(false);
    while (unread.length === 0 && !isClosed) await change();
    if (unread.length === 0 && failure) throw failure;
    return unread.splice(0);
  }

  return (async function* frames() {
    for (let batch; (batch = await attempt.wait(next)).length > 0;) yield* batch;
  })();
}
