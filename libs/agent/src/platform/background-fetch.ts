import type { IncomingMessage } from 'node:http';

const STATUSES_WITH_NO_BODY = new Set([204, 205, 304]);

/**
 * As much of `fetch` as the client's JSON calls use, on a socket that lets the process exit. With
 * the global one, a long poll would keep it alive for ever.
 */
export const backgroundFetch: typeof fetch = async (input, init = {}) => {
  const url = new URL(input instanceof Request ? input.url : input);
  const { request } = await (url.protocol === 'https:'
    ? import('node:https')
    : import('node:http'));
  const answer = await new Promise<IncomingMessage>((resolve, reject) => {
    const headers = { 'user-agent': 'ligand', ...Object.fromEntries(new Headers(init.headers)) };
    request(url, { method: init.method, headers, signal: init.signal ?? undefined }, resolve)
      .on('socket', (socket) => socket.unref())
      .on('error', reject)
      .end(init.body);
  });
  const body = Buffer.concat((await answer.toArray()) as Buffer[]);
  const status = answer.statusCode ?? 500;
  return new Response(STATUSES_WITH_NO_BODY.has(status) ? null : body, {
    status,
    headers: Object.entries(answer.headers).map<[string, string]>(([name, value]) => [
      name,
      String(value),
    ]),
  });
};
