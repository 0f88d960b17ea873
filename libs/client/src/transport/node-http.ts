// The default export, because mocking tools such as msw replace `request` on it.
import http, { type IncomingMessage, type RequestOptions } from 'node:http';
import { agentFor } from './node-agents.js';
import type { WireRequest, WireResponse } from './types.js';

const CLOSED_BY_PEER = new Set(['ECONNRESET', 'EPIPE']);
const utf8 = new TextDecoder();

type Payload = string | Uint8Array | undefined;

/** Sends a request on a kept-alive connection, which is about twice as fast as `fetch`. */
export async function sendWithNode(request: WireRequest): Promise<WireResponse> {
  const url = new URL(request.url);
  const client = url.protocol === 'https:' ? (await import('node:https')).default : http;
  const headers: Record<string, string> = { 'user-agent': 'ligand', ...request.headers };
  const payload = isForm(request.body) ? await encodeForm(request.body, headers) : request.body;
  if (payload !== undefined) headers['content-length'] = String(Buffer.byteLength(payload));
  const options: RequestOptions = { method: request.method, headers, agent: await agentFor(url) };
  // Each stale connection leaves the pool, so this ends with a new one at the latest.
  for (;;) {
    request.signal.throwIfAborted();
    const incoming = await deliver(client.request(url, options), payload, request);
    if (incoming !== 'stale') return toWireResponse(incoming);
  }
}

function deliver(
  outgoing: http.ClientRequest,
  payload: Payload,
  { signal, safeToRepeat, background }: WireRequest,
): Promise<IncomingMessage | 'stale'> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => outgoing.destroy());
    if (background) outgoing.once('socket', (socket) => socket.unref());
    outgoing.once('response', resolve).on('error', (error: NodeJS.ErrnoException) => {
      const isStale = outgoing.reusedSocket && CLOSED_BY_PEER.has(error.code ?? '');
      if (isStale && (safeToRepeat || !outgoing.writableEnded)) resolve('stale');
      else reject(error);
    });
    const write = (): void => void outgoing.end(payload);
    // Once written, this request cannot be sent again. A whole turn of the event loop first brings
    // to light a connection that the server has already closed.
    if (outgoing.reusedSocket && !safeToRepeat) setImmediate(() => setImmediate(write));
    else write();
  });
}

// Not `instanceof FormData`: touching that global makes Node load all of fetch.
const isForm = (body: WireRequest['body']): body is FormData =>
  typeof body === 'object' && !(body instanceof Uint8Array);

async function encodeForm(form: FormData, headers: Record<string, string>): Promise<Uint8Array> {
  const encoded = new Response(form);
  headers['content-type'] = encoded.headers.get('content-type') ?? '';
  return new Uint8Array(await encoded.arrayBuffer());
}

/** Node's answer in the form that the client reads. */
export function toWireResponse(incoming: IncomingMessage): WireResponse {
  return {
    status: incoming.statusCode ?? 0,
    header: (name) => incoming.headers[name]?.toString(),
    headers: () =>
      new Headers(
        Object.entries(incoming.headers).map<[string, string]>(([name, value]) => [
          name,
          String(value),
        ]),
      ),
    text: (onBytes) =>
      new Promise<Buffer>((resolve, reject) => {
        if (incoming.errored) reject(incoming.errored);
        const chunks: Buffer[] = [];
        incoming
          .on('data', (chunk: Buffer) => {
            chunks.push(chunk);
            onBytes?.(chunk.length);
          })
          .on('end', () => resolve(Buffer.concat(chunks)))
          .on('error', reject);
      }).then((bytes) => utf8.decode(bytes)),
    chunks: () => incoming[Symbol.asyncIterator]() as AsyncIterator<Uint8Array>,
  };
}
