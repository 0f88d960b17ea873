import { socketProtocols } from '@ligand/contracts/internal/wire';
import { badRequest, isWebSocketRequest, type HttpContext } from '@ligand/server-kit';
import { WebSocketServer, type WebSocket } from 'ws';
import { encodedOnce, endings, type Outlet } from './follower.js';

/** What a reader sends is discarded, so it need not be much. */
const LONGEST_FRAME_BYTES = 64 * 1024;
const MOST_UNANSWERED_PINGS = 2;

const encode = encodedOnce((event) => JSON.stringify(event));

/** Completes an admitted request's handshake. Undefined if its sender has gone meanwhile. */
export function acceptWebSocket({ env: { incoming, outgoing } }: HttpContext): Outlet | undefined {
  const hint = 'Connect with a WebSocket client.';
  if (!isWebSocketRequest(incoming)) throw badRequest('This route is a WebSocket.', hint);
  const { selected } = socketProtocols;
  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: LONGEST_FRAME_BYTES,
    handleProtocols: (offered) => offered.has(selected) && selected,
  });
  server.on('wsClientError', ({ message }) => {
    throw badRequest(`The WebSocket handshake is not valid: ${message}.`, hint);
  });

  let outlet: Outlet | undefined;
  // Both callbacks run before this call returns.
  server.handleUpgrade(incoming, incoming.socket, Buffer.alloc(0), (socket) => {
    outgoing.detachSocket(incoming.socket);
    outgoing.statusCode = 101;
    outgoing.emit('close');
    outlet = outletOf(socket);
  });
  return outlet;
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
