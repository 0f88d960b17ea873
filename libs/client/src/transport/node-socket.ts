import WebSocket from 'ws';
import { agentFor } from './node-agents.js';
import { toWireResponse } from './node-http.js';
import type { WireRequest, WireResponse, WireSocket } from './types.js';

const PING_EVERY_MS = 30_000;

/** Opens a WebSocket with `ws`, as Node 20 has none of its own. */
export async function connectWithNode({
  url,
  headers,
  signal,
  background,
}: WireRequest): Promise<WireSocket> {
  const agent = await agentFor(new URL(url), true);
  signal.throwIfAborted();
  const socket = new WebSocket(url.replace(/^http/, 'ws'), { headers, agent });
  socket.binaryType = 'arraybuffer';
  signal.addEventListener('abort', () => {
    socket.close(1000);
    socket.terminate();
  });
  if (background) socket.once('upgrade', (incoming) => incoming.socket.unref());
  socket.once('open', () => dropWhenSilent(socket));

  let refusal: WireResponse | undefined;
  socket.once('unexpected-response', (_, incoming) => {
    const response = toWireResponse(incoming);
    void response
      .text()
      .catch(() => '')
      .then((text) => {
        refusal = { ...response, text: () => Promise.resolve(text) };
        socket.terminate();
      });
  });
  return {
    socket: socket as unknown as WireSocket['socket'],
    refusal: () => Promise.resolve(refusal),
    hold: (isHeld) => (isHeld ? socket.pause() : socket.resume()),
  };
}

/** A connection that died without a word would otherwise look like a quiet one for ever. */
function dropWhenSilent(socket: WebSocket): void {
  let isHeard = true;
  const hear = (): void => void (isHeard = true);
  const timer = setInterval(() => {
    if (!isHeard && !socket.isPaused) socket.terminate();
    else socket.ping();
    isHeard = socket.isPaused;
  }, PING_EVERY_MS).unref();
  socket
    .on('pong', hear)
    .on('message', hear)
    .once('close', () => clearInterval(timer));
}
