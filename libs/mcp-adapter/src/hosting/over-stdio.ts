import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { DrainingTransport } from './draining-transport.js';
import type { Hosting } from './hosting.js';

/** Serves the host that started this process, until stdin ends. */
export const overStdio: Hosting = (makeServer, logger) => {
  const transport = new DrainingTransport(process.stdin, process.stdout);
  const connection = serveStdio(makeServer, {
    transport,
    onerror: (error) => logger.warn(error.message),
  });
  return { closed: transport.closed, close: () => connection.close() };
};
