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
    text: () => response.text(),
    chunks() {
      // Not every browser can iterate a stream.
      const reader = (response.body ?? new Blob().stream()).getReader();
      return { next: () => reader.read() };
    },
  };
}
