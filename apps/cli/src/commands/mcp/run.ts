import { overHttp, runMcp } from '@ligand/mcp-adapter';
import { exitSoon } from '@ligand/mcp-adapter/internal';
import type { OperatorFlags } from './operator.js';

export interface McpFlags extends OperatorFlags {
  http?: number;
  operator?: boolean;
}

/** Serves until it is stopped, and then ends the process. */
export async function serveMcp(flags: McpFlags): Promise<void> {
  exitSoon(await serve(flags));
}

async function serve({ http: port, operator, ...flags }: McpFlags): Promise<number> {
  const onListening = (url: string): void => void process.stdout.write(`Serving MCP at ${url}\n`);
  const hosting = port === undefined ? undefined : overHttp({ port, onListening });
  if (!operator) return runMcp(process.env, hosting);
  return (await import('./operator.js')).serveOperator(flags, hosting);
}
