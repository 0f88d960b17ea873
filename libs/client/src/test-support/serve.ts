import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import { WebSocketServer, type WebSocket } from 'ws';

/** A real server for one test. */
export async function serve(onRequest?: RequestListener) {
  const server = createServer(onRequest);
  const connections = new Set<Socket>();
  server.on('connection', (socket) =>
    connections.add(socket.on('close', () => connections.delete(socket))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of connections) socket.destroy();
  });
  return {
    server,
    connections,
    baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
  };
}

/** A real server that also takes WebSockets. */
export async function serveSockets(
  onSocket: (socket: WebSocket, request: IncomingMessage) => void,
  onRequest?: RequestListener,
) {
  const served = await serve(onRequest);
  new WebSocketServer({ server: served.server }).on('connection', onSocket);
  return served;
}

export const eventStream = { 'content-type': 'text/event-stream' };

export const sse = (name: string) =>
  `data: ${JSON.stringify({ type: 'WORKSPACE_PAUSED', timestamp: 1, data: { name } })}\n\n`;

export const frame = (name: string) =>
  JSON.stringify({
    event: 'WORKSPACE_PAUSED',
    workspace_id: 'w',
    timestamp: '2026-05-01T10:00:00Z',
    payload: { name },
  });

export async function collect<Item>(items: AsyncIterable<Item>, most = Infinity) {
  const all: Item[] = [];
  for await (const item of items) if (all.push(item) === most) break;
  return all;
}
