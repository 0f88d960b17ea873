import type { Logger } from '@ligand/agent';
import type { McpServer } from '@modelcontextprotocol/server';

export const MOST_REQUEST_BYTES: number = 16 * 1024 * 1024;

/** A server that hosts can reach. */
export interface Hosted {
  /** Resolves when serving is over, whichever side ended it. */
  readonly closed: Promise<void>;
  close(): Promise<void>;
}

/** A way for hosts to reach a server, such as `overHttp({ port })`. */
export type Hosting = (makeServer: () => McpServer, logger: Logger) => Hosted | Promise<Hosted>;
