import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** The network between a hub and its test database. */
export interface DatabaseRelay {
  readonly url: string;
  /** Swallows all traffic, and closes nothing. */
  goSilent(): void;
  /** Serves new connections again. The old ones stay silent, as after a failover. */
  resume(): void;
  /** Closes every connection. */
  drop(): void;
  close(): void;
}

export async function startRelay(databaseUrl: string): Promise<DatabaseRelay> {
  const url = new URL(databaseUrl);
  const { hostname, port } = url;
  const sockets = new Set<Socket>();
  let isSilent = false;
  const keep = (socket: Socket): Socket => {
    sockets.add(socket);
    return socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
  };
  const server = createServer((socket) => {
    keep(socket);
    if (!isSilent) socket.pipe(keep(connect(Number(port), hostname))).pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const drop = (): void => sockets.forEach((socket) => socket.destroy());

  return {
    url: url.href,
    goSilent() {
      isSilent = true;
      for (const socket of sockets) socket.unpipe();
    },
    resume: () => void (isSilent = false),
    drop,
    close() {
      server.close();
      drop();
    },
  };
}
