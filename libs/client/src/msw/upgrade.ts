import type { ClientRequest } from 'node:http';
import type { Duplex } from 'node:stream';
import { HttpResponse } from 'msw';
import { eventsOf, eventText } from './encode-reply.js';

// In Node the client opens a WebSocket with an HTTP upgrade, so that it can send its headers. msw
// can answer that handshake but has no way to send frames after it, so they are written here.

/** From RFC 6455, section 1.3. */
const HANDSHAKE_GUID = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';
const KEY_HEADER = 'sec-websocket-key';

/** Node's requests that are opening a WebSocket, by their handshake's key. */
let handshakes: Map<unknown, ClientRequest> | undefined;

/** Call it before a handshake starts. msw shows a handler no socket, but Node announces each request. */
export function watchHandshakes(): void {
  if (handshakes) return;
  const opening = (handshakes = new Map());
  // Not an import, as browsers load this file too.
  const { subscribe } = process.getBuiltinModule('node:diagnostics_channel');
  subscribe('http.client.request.start', (message) => {
    const { request } = message as { request: ClientRequest };
    const key = request.getHeader(KEY_HEADER);
    if (!key) return;
    opening.set(key, request);
    request.once('close', () => opening.delete(key));
  });
}

/** Accepts a WebSocket handshake, sends the frames, and leaves the socket open. */
export async function acceptUpgrade(request: Request, frames: unknown): Promise<Response> {
  const key = request.headers.get(KEY_HEADER);
  const nodeRequest = handshakes?.get(key);
  if (!key || !nodeRequest)
    return HttpResponse.json({ error: 'This route is a WebSocket.' }, { status: 400 });

  nodeRequest.once('upgrade', (_, socket) => {
    sendFrames(socket, frames).catch((error: unknown) => socket.destroy(error as Error));
  });
  const digest = await crypto.subtle.digest(
    'SHA-1',
    new TextEncoder().encode(key + HANDSHAKE_GUID),
  );
  const accept = btoa(String.fromCharCode(...new Uint8Array(digest)));
  const headers = { connection: 'Upgrade', upgrade: 'websocket', 'sec-websocket-accept': accept };
  return new HttpResponse(null, { status: 101, headers });
}

async function sendFrames(socket: Duplex, frames: unknown): Promise<void> {
  for await (const frame of eventsOf(frames)) {
    if (socket.destroyed) return;
    const isBinary = frame instanceof Uint8Array;
    const payload = isBinary ? frame : new TextEncoder().encode(eventText(frame));
    socket.push(Uint8Array.of(isBinary ? 0x82 : 0x81, ...lengthBytes(payload.length)));
    socket.push(payload);
  }
}

/** A frame's length takes one, three or nine bytes. */
function lengthBytes(length: number): Iterable<number> {
  if (length < 126) return [length];
  const wide = new Uint8Array(8);
  new DataView(wide.buffer).setUint32(4, length);
  return length < 2 ** 16 ? [126, ...wide.subarray(6)] : [127, ...wide];
}
