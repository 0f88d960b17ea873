import { HttpResponse } from 'msw';
import { eventsOf, eventText } from './encode-reply.js';

// In Node the client opens a WebSocket with an HTTP upgrade, so that it can send its headers. msw
// can answer that handshake but has no way to send frames after it, so they are written here.

/** The parts of Node's `ClientRequest` and its socket that are used. */
interface NodeRequest {
  once(event: 'upgrade', listener: (response: unknown, socket: NodeSocket) => void): void;
}
interface NodeSocket {
  readonly destroyed: boolean;
  push(bytes: Uint8Array): void;
  destroy(error: unknown): void;
}

/** From RFC 6455, section 1.3. */
const HANDSHAKE_GUID = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';

/** Accepts a WebSocket handshake, sends the frames, and leaves the socket open. */
export async function acceptUpgrade(request: Request, frames: unknown): Promise<Response> {
  const key = request.headers.get('sec-websocket-key');
  const nodeRequest = nodeRequestOf(request);
  if (!key || !nodeRequest)
    return HttpResponse.json({ error: 'This route is a WebSocket.' }, { status: 400 });

  nodeRequest.once('upgrade', (_, socket) => {
    sendFrames(socket, frames).catch((error: unknown) => socket.destroy(error));
  });
  const digest = await crypto.subtle.digest(
    'SHA-1',
    new TextEncoder().encode(key + HANDSHAKE_GUID),
  );
  const accept = btoa(String.fromCharCode(...new Uint8Array(digest)));
  const headers = { connection: 'Upgrade', upgrade: 'websocket', 'sec-websocket-accept': accept };
  return new HttpResponse(null, { status: 101, headers });
}

/** What `getRawRequest` of msw's interceptors gives. Only msw's own copy of it knows the symbol. */
function nodeRequestOf(request: Request): NodeRequest | undefined {
  const key = Object.getOwnPropertySymbols(request).find(
    (one) => one.description === 'kRawRequest',
  );
  const raw = key && (Reflect.get(request, key) as object);
  return raw && 'once' in raw ? (raw as NodeRequest) : undefined;
}

async function sendFrames(socket: NodeSocket, frames: unknown): Promise<void> {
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
