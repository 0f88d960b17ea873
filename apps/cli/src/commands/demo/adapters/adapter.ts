import type { ToolResult } from '@ligand/contracts';

/** The variables that say who an agent is. Every adapter reads the same ones. */
export type AgentEnv = Record<string, string>;

/** A demo agent's line to the hub. */
export interface Connection {
  call(name: string, args: Record<string, unknown>, signal: AbortSignal): Promise<ToolResult>;
  close(): Promise<void>;
}

/** One of the ways in which an agent gets its tools. */
export interface Adapter {
  readonly name: string;
  /** Ends a sentence that starts with the agent's name. */
  readonly how: string;
  /** Brings an agent online in this process. */
  connect(env: AgentEnv): Promise<Connection>;
}
