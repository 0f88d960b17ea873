import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import type { McpServer as AcpMcpServer } from '@agentclientprotocol/sdk/unstable';
import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler, type McpServer } from '@modelcontextprotocol/server';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { TEAM_SERVER } from '../hosts/host-facts.js';

/** Joins its stdio to the server, for a host that cannot speak MCP over HTTP. */
const RELAY = `http.get(process.argv[1], {
  agent: false,
  headers: { connection: 'upgrade', upgrade: 'mcp', authorization: process.env.LIGAND_TOOLS_KEY },
}).on('upgrade', (_, socket) => process.stdin.pipe(socket).on('close', () => process.exit()).pipe(process.stdout))`;

interface Endpoint {
  readonly makeServer: () => McpServer;
  readonly answer: ReturnType<typeof toNodeHandler>;
}

/** Serves the team's tools on loopback. Each session has a key of its own, and no hub token. */
export class ToolServer {
  readonly #endpoints = new Map<string, Endpoint>();
  readonly #relays = new Set<Duplex>();
  readonly #http = createServer((request, response) => {
    const endpoint = this.#endpointOf(request);
    if (endpoint) void endpoint.answer(request, response);
    else response.writeHead(403).end();
  }).on('upgrade', (request, socket) => this.#relay(request, socket));

  async listen(): Promise<void> {
    await once(this.#http.listen(0, '127.0.0.1'), 'listening');
  }

  /** How a session reaches its tools, until `close` is called. */
  open(makeServer: () => McpServer, overHttp: boolean): { entry: AcpMcpServer; close(): void } {
    const authorization = `Bearer ${randomBytes(24).toString('base64url')}`;
    const answer = toNodeHandler(createMcpHandler(makeServer));
    this.#endpoints.set(authorization, { makeServer, answer });
    const url = `http://127.0.0.1:${(this.#http.address() as AddressInfo).port}/mcp`;
    const pairs = (values: Record<string, string>): { name: string; value: string }[] =>
      Object.entries(values).map(([name, value]) => ({ name, value }));
    const way = overHttp
      ? { type: 'http' as const, url, headers: pairs({ Authorization: authorization }) }
      : {
          command: process.execPath,
          args: ['--eval', RELAY, url],
          env: pairs({ LIGAND_TOOLS_KEY: authorization }),
        };
    return {
      entry: { name: TEAM_SERVER, ...way },
      close: () => void this.#endpoints.delete(authorization),
    };
  }

  close(): void {
    this.#http.close();
    this.#http.closeAllConnections();
    for (const socket of this.#relays) socket.destroy();
  }

  #endpointOf({ headers }: IncomingMessage): Endpoint | undefined {
    return this.#endpoints.get(headers.authorization ?? '');
  }

  #relay(request: IncomingMessage, socket: Duplex): void {
    socket.on('error', () => socket.destroy());
    const server = this.#endpointOf(request)?.makeServer();
    if (!server) return void socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    this.#relays.add(socket);
    socket.on('close', () => {
      this.#relays.delete(socket);
      void server.close();
    });
    socket.write('HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: mcp\r\n\r\n');
    void server.connect(new StdioServerTransport(socket, socket));
  }
}
