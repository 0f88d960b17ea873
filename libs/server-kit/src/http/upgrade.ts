import { IncomingMessage, ServerResponse } from 'node:http';

/**
 * A request that counts as an upgrade only if it asks for a WebSocket. Node would otherwise leave
 * unread the body of any request that merely offers HTTP/2, as Java's client does.
 */
export class Incoming extends IncomingMessage {
  // Node sets it in the constructor above this one, so it must have no initialiser.
  declare private asksToUpgrade: boolean | null;

  get upgrade(): boolean {
    if (!this.asksToUpgrade) return false;
    if (this.method === 'CONNECT') return true;
    return this.method === 'GET' && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(asks: boolean | null) {
    this.asksToUpgrade = asks;
  }
}

/** Whether a handler may take over the request's socket for a WebSocket. */
export function isWebSocketRequest(incoming: IncomingMessage): boolean {
  return incoming instanceof Incoming && incoming.upgrade;
}

/** Lets a handshake be answered, and so refused, like any other request. */
export function responseToUpgrade(incoming: Incoming, head: Buffer): ServerResponse | undefined {
  const { socket } = incoming;
  const outgoing = new ServerResponse(incoming);
  outgoing.shouldKeepAlive = false;
  try {
    outgoing.assignSocket(socket);
  } catch {
    // The handshake was pipelined behind a request that is still being answered.
    socket.destroy();
    return undefined;
  }
  outgoing.once('finish', () => socket.destroySoon());
  socket.on('error', () => socket.destroy()).on('drain', () => outgoing.emit('drain'));
  if (head.length > 0) socket.unshift(head);
  return outgoing;
}
