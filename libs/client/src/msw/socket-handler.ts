import type { Route } from '@ligand/contracts';
import { ws, type WebSocketHandler } from 'msw';
import { decideReply } from './decide-reply.js';
import { eventsOf, eventText } from './encode-reply.js';

/** Sends a route's frames to each `WebSocket` that a page opens, and leaves it open. */
export function socketHandler(baseUrl: string, route: Route, override: unknown): WebSocketHandler {
  const link = ws.link(baseUrl.replace(/^http/, 'ws') + route.path);
  return link.addEventListener('connection', ({ client, params }) => {
    const answer = async (): Promise<void> => {
      const request = new Request(client.url.href.replace(/^ws/, 'http'));
      const named = { ...params } as Record<string, string>;
      const { status, body } = await decideReply(route, named, request, override);
      // msw cannot refuse a handshake. Close codes from 4000 on are free for applications.
      if (status >= 300) {
        client.close(4000 + status);
        return;
      }
      const left = new AbortController();
      client.addEventListener('close', () => left.abort());
      for await (const frame of eventsOf(body)) {
        if (left.signal.aborted) return;
        client.send(frame instanceof Uint8Array ? frame.slice() : eventText(frame));
      }
    };
    void answer();
  });
}
