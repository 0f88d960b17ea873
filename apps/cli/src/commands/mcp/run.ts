import { overHttp, runMcp } from '@ligand/mcp-adapter';

export interface McpFlags {
  http?: number;
}

/** Serves until it is stopped, and gives the exit code. */
export function serveMcp({ http: port }: McpFlags): Promise<number> {
  const onListening = (url: string): void => void process.stdout.write(`Serving MCP at ${url}\n`);
  return runMcp(process.env, port === undefined ? undefined : overHttp({ port, onListening }));
}
