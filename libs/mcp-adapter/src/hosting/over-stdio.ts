import type { JSONRPCRequest } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { wouldLoseChannel } from '../channel/negotiation.js';
import { claimStdout } from './claim-stdout.js';
import { DrainingTransport } from './draining-transport.js';
import type { Hosting } from './hosting.js';

/** As {@link overStdio}, and shows each of the host's requests to a listener. */
export const overWatchedStdio =
  (onRequest?: (request: JSONRPCRequest) => void): Hosting =>
  (makeServer, logger) => {
    const { output, release } = claimStdout();
    const transport = new DrainingTransport(process.stdin, output, (request) => {
      onRequest?.(request);
      return !wouldLoseChannel(request);
    });
    const connection = serveStdio(makeServer, {
      transport,
      onerror: (error) => logger.warn(error.message),
    });
    return { closed: transport.closed.then(release), close: () => connection.close() };
  };

/** Serves the host that started this process, until stdin ends. */
export const overStdio: Hosting = overWatchedStdio();
