import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import {
  localhostHostValidation,
  localhostOriginValidation,
  toNodeHandler,
} from '@modelcontextprotocol/node';
import { createMcpHandler } from '@modelcontextprotocol/server';
import { MOST_REQUEST_BYTES, type Hosting } from './hosting.js';

const LOOPBACK = '127.0.0.1';
const ENDPOINT = '/mcp';

export interface HttpOptions {
  /** 0 takes a free one. */
  port: number;
  /** Given the endpoint's address, once hosts can connect. */
  onListening?: (url: string) => void;
}

/** Serves Streamable HTTP at `http://127.0.0.1:PORT/mcp`. */
export function overHttp({ port, onListening }: HttpOptions): Hosting {
  return async (makeServer, logger) => {
    const options = {
      maxRequestBodySize: MOST_REQUEST_BYTES,
      onerror: (error: Error) => logger.warn(error.message),
    };
    const handler = createMcpHandler(makeServer, options);
    const answer = toNodeHandler(handler, options);
    // Loopback alone is not enough: any web page can make a browser call it.
    const guards = [localhostHostValidation(), localhostOriginValidation()];
    const server = createServer((request, response) => {
      if (!guards.every((allows) => allows(request, response))) return;
      const path = request.url?.replace(/\/?(\?.*)?$/, '');
      if (path === ENDPOINT) void answer(request, response);
      else response.writeHead(404).end(`The MCP endpoint is ${ENDPOINT}.\n`);
    });

    const url = `http://${LOOPBACK}:${await listen(server, port)}${ENDPOINT}`;
    onListening?.(url);
    const closed = new Promise<void>((resolve) => server.once('close', resolve));
    return {
      closed,
      async close() {
        server.close();
        server.closeAllConnections();
        await handler.close();
        await closed;
      },
    };
  };
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    const isBusy = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new LigandError({
      code: 'invalid_config',
      message: isBusy
        ? `Port ${port} is in use by another program.`
        : `Port ${port} cannot be opened: ${messageOf(cause)}.`,
      hint: 'Choose another port, or 0 for any free one.',
      cause,
    });
  }
}
