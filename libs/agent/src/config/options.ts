import type { Logger } from '../logger.js';
import type { RuntimeMetadataSource } from '../remote/runtime-metadata.js';

/** One workspace for the agent to act as. */
export interface WorkspaceOptions {
  id: string;
  /** Without it, the token that an earlier registration saved in the state folder is used. */
  token?: string;
  /** For a workspace on another platform than the agent's own. */
  platformUrl?: string;
}

/** What peers are told about the agent. */
export interface AgentCard {
  /** By default `molecule-mcp-` and the start of the workspace's id. */
  name?: string;
  description?: string;
  skills?: readonly { name: string }[];
}

/** Who the agent is, and how it runs. */
export interface AgentOptions {
  /** The platform's address, such as `http://127.0.0.1:8080`. */
  platformUrl?: string;
  workspaceId?: string;
  /** Without it, the token that an earlier registration saved in the state folder is used. */
  token?: string;
  /** In place of `workspaceId` and `token`. The first is the primary one. */
  workspaces?: readonly WorkspaceOptions[];
  card?: AgentCard;
  /** By default `/configs` if that can be written to, else `~/.molecule-workspace`. */
  stateDir?: string;
  /** The only folders that attachments may be sent from. By default, any but the state folder. */
  attachmentDirs?: readonly string[];
  /** False to neither register nor heartbeat. */
  heartbeat?: boolean;
  /** False when the agent takes its messages another way. */
  inbox?: boolean;
  /** 20 s by default. A platform takes 60 s of silence for offline. */
  heartbeatIntervalMs?: number;
  /** How often to ask a platform that has no long poll. 5 s by default. */
  pollIntervalMs?: number;
  /** How long a peer's URL is remembered. 5 minutes by default. */
  urlCacheTtlMs?: number;
  /** Sent with each heartbeat. A function that throws or is slow never fails one. */
  runtimeMetadata?: RuntimeMetadataSource;
  /** The organisation, on a Molecule server that hosts several. */
  orgId?: string;
  /** The `Origin` header. The platform's own by default; null for none. */
  origin?: string | null;
  /** Sends every HTTP request, to the platform and to peers, in place of the built-in transport. */
  fetch?: typeof fetch;
  /** By default, warnings and errors go to stderr. Tokens are taken out of every line. */
  logger?: Logger;
  /** Whether the default logger also says what goes well. */
  verbose?: boolean;
}
