import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { getRequestListener } from '@hono/node-server';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type { HttpApp } from './bind-contract.js';
import { Incoming, responseToUpgrade } from './upgrade.js';

/** Longer than clients keep an idle connection, so the server never closes one under a request. */
const KEEP_ALIVE_MS = 65_000;
const DRAIN_MS = 10_000;

/** A bound port. Requests wait until it is given an app. */
export interface Listener {
  readonly url: string;
  serve(app: HttpApp): void;
  /** Stops accepting, and gives the requests under way 10 s to finish. */
  close(): Promise<void>;
}

/** Binds a port. It comes before the slow parts of a start, so that a busy port fails at once. */
export async function listen(host: string, port: number): Promise<Listener> {
  let serve!: (app: HttpApp) => void;
  let app: HttpApp | undefined;
  const ready = new Promise<HttpApp>((resolve) => (serve = resolve)).then((given) => (app = given));
  const onRequest = getRequestListener((request, env) =>
    app ? app.fetch(request, env) : ready.then((given) => given.fetch(request, env)),
  );
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, IncomingMessage: Incoming },
    (incoming, outgoing) => void onRequest(incoming, outgoing),
  );
  // Node's server stops tracking a socket that asks to upgrade, yet waits for it to close.
  const upgraded = new Set<Duplex>();
  server.on('upgrade', (incoming, socket, head) => {
    upgraded.add(socket.once('close', () => upgraded.delete(socket)));
    const outgoing = responseToUpgrade(incoming, head);
    if (outgoing) void onRequest(incoming, outgoing);
  });
  const cutOff = (): void => {
    server.closeAllConnections();
    for (const socket of upgraded) socket.destroy();
  };
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    throw cannotListen(host, port, cause);
  }
  return {
    url: urlOf(server.address() as AddressInfo),
    serve,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      const closingIdle = setInterval(() => server.closeIdleConnections(), 20);
      const cuttingOff = setTimeout(cutOff, app ? DRAIN_MS : 0);
      await closed;
      clearInterval(closingIdle);
      clearTimeout(cuttingOff);
    },
  };
}

/** The address for a client on this machine. */
function urlOf({ address, port }: AddressInfo): string {
  if (address === '0.0.0.0' || address === '::') return `http://127.0.0.1:${port}`;
  return `http://${address.includes(':') ? `[${address}]` : address}:${port}`;
}

function cannotListen(host: string, port: number, cause: unknown): LigandError {
  const isBusy = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
  return new LigandError({
    code: isBusy ? 'port_in_use' : 'cannot_listen',
    message: isBusy
      ? `Port ${port} on ${host} is already in use.`
      : `Cannot listen on ${host}:${port}: ${messageOf(cause)}.`,
    hint: isBusy
      ? 'Stop the program that has it, or choose another with --port.'
      : 'Check --host and --port.',
    cause,
  });
}
