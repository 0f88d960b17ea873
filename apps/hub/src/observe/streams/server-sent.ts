import type { ServerResponse } from 'node:http';
import { platformContract, type StreamEvent } from '@ligand/contracts';
import { successMediaType } from '@ligand/contracts/routing';
import { encodedOnce, endings, type Outlet } from './follower.js';

const PING = Buffer.from(': ping\n\n');

const frame = (event: StreamEvent): string => `data: ${JSON.stringify(event)}\n\n`;

const encode = encodedOnce(({ event, timestamp, payload }) =>
  frame({ type: event, timestamp: Date.parse(timestamp), data: payload }),
);

/** Makes a stream of server-sent events, and the answer that carries it. */
export function openServerSent(outgoing: ServerResponse): { outlet: Outlet; response: Response } {
  let queue: ReadableStreamDefaultController<Uint8Array> | undefined;
  const body = new ReadableStream<Uint8Array>(
    { start: (controller) => void (queue = controller), cancel: () => (queue = undefined) },
    new ByteLengthQueuingStrategy({ highWaterMark: 0 }),
  );
  const outlet: Outlet = {
    send: (event) => queue?.enqueue(encode(event)),
    backlog: () => -(queue?.desiredSize ?? 0),
    // A write is also how TCP finds out that the reader is gone.
    keepAlive: () => queue?.enqueue(PING),
    end(reason) {
      const data = { reason, message: endings[reason].message };
      queue?.enqueue(Buffer.from(frame({ type: 'STREAM_CLOSED', timestamp: Date.now(), data })));
      queue?.close();
    },
    destroy: () => void outgoing.destroy(),
    onClose(listener) {
      if (outgoing.destroyed) listener();
      else outgoing.once('close', listener);
    },
  };
  outlet.keepAlive();
  const headers = {
    'content-type': successMediaType(platformContract.streams.workspace),
    // Or nginx would hold events back.
    'x-accel-buffering': 'no',
  };
  return { outlet, response: new Response(body, { headers }) };
}
