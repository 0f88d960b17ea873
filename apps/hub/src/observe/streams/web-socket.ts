import { socketProtocols } from '@ligand/contracts/internal/wire';
import { badRequest, isWebSocketRequest, type HttpContext } from '@ligand/server-kit';
import { WebSocketServer, type WebSocket } from 'ws';
import { encodedOnce, endings, type Outlet } from './follower.js';

/** What a reader sends is discarded, so it need not be much. */
const LONGEST_FRAME_BYTES = 64 * 1024;
const MOST_UNANSWERED_PINGS = 2;

const encode = encodedOnce((event) => JSON.stringify(event));

const HINT = 'Connect with a WebSocket client.';

export function requireWebSocket({ env: { incoming } }: HttpContext): void {
  if (!isWebSocketRequest(incoming)) throw badRequest('This route is a WebSocket.', HINT);
}

export function acceptWebSocket(http: HttpContext): Outlet | undefined {
  const socket = upgrade(http, LONGEST_FRAME_BYTES);
  return socket && outletOf(socket);
}

/** Completes an admitted request's handshake. Undefined if its sender has gone meanwhile. */
export function upgrade(http: HttpContext, maxPayload: number): WebSocket | undefined {
  requireWebSocket(http);
  const { incoming, outgoing } = http.env;
  const { selected } = socketProtocols;
  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload,
    handleProtocols: (offered) => offered.has(selected) && selected,
  });
  server.on('wsClientError', ({ message }) => {
    throw badRequest(`The WebSocket handshake is not valid: ${message}.`, HINT);
  });

  let accepted: WebSocket | undefined;
  // Both callbacks run before this call returns.
  server.handleUpgrade(incoming, incoming.socket, Buffer.alloc(0), (socket) => {
    outgoing.detachSocket(incoming.socket);
    outgoing.statusCode = 101;
    outgoing.emit('close');
    accepted = socket;
  });
  return accepted;
}

export function outletOf(socket: WebSocket): Outlet {
  let unanswered = 0;
  socket.on('pong', () => (unanswered = 0));
  // After a bad frame, `ws` closes the socket itself, with the code for the fault.
  socket.on('error', () => undefined);
  return {
    send: (event) => socket.send(encode(event), { binary: false }),
    backlog: () => socket.bufferedAmount,
    keepAlive() {
      if (unanswered++ < MOST_UNANSWERED_PINGS) socket.ping();
      else socket.terminate();
    },
    end: (ending) => socket.close(endings[ending].code, endings[ending].message),
    destroy: () => socket.terminate(),
    onClose: (listener) => void socket.once('close', listener),
  };
}
