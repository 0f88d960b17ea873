import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { claimStdout } from './claim-stdout.js';
import { DrainingTransport } from './draining-transport.js';
import type { Hosting } from './hosting.js';

/** Serves the host that started this process, until stdin ends. */
export const overStdio: Hosting = (makeServer, logger) => {
  const { output, release } = claimStdout();
  const transport = new DrainingTransport(process.stdin, output);
  const connection = serveStdio(makeServer, {
    transport,
    onerror: (error) => logger.warn(error.message),
  });
  return { closed: transport.closed.then(release), close: () => connection.close() };
};
