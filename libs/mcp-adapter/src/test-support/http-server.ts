import type { ToolContext } from '@ligand/contracts';
import { afterAll } from 'vitest';
import { createMcpServer } from '../create-mcp-server.js';
import { overHttp } from '../hosting/over-http.js';

export const ignore = () => undefined;
export const logger = { info: ignore, warn: ignore, error: ignore };
export const makeServer = () =>
  createMcpServer({ toolContext: (signal) => ({ signal }) as ToolContext });

/** Serves the tools over HTTP for one test file, with no agent behind them, and gives the address. */
export async function useHttpServer(): Promise<URL> {
  let address = '';
  const onListening = (given: string) => (address = given);
  const hosted = await overHttp({ port: 0, onListening })(makeServer, logger);
  afterAll(() => hosted.close());
  return new URL(address);
}
