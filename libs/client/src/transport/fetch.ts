import type { WireRequest, WireResponse } from './types.js';

/** Sends a request with the runtime's `fetch`, or with the caller's. */
export async function sendWithFetch(
  { url, method, headers, body, signal }: WireRequest,
  send: typeof fetch = fetch,
): Promise<WireResponse> {
  const response = await send(url, {
    method,
    headers,
    body: body as BodyInit | undefined,
    signal,
    redirect: 'manual',
  });
  return {
    status: response.status,
    header: (name) => response.headers.get(name) ?? undefined,
    headers: () => response.headers,
    async text(onBytes) {
      // The caller's own `fetch` may give a body of another kind.
      if (!(response.body instanceof ReadableStream)) return response.text();
      const reader = (response.body as ReadableStream<Uint8Array>).getReader();
      const utf8 = new TextDecoder();
      let text = '';
      for (let piece; !(piece = await reader.read()).done;) {
        onBytes?.(piece.value.length);
        text += utf8.decode(piece.value, { stream: true });
      }
      return text + utf8.decode();
    },
    chunks() {
      // Not every browser can iterate a stream.
      const reader = (response.body ?? new Blob().stream()).getReader();
      return { next: () => reader.read() };
    },
  };
}
