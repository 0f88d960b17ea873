import type { ToolCallUpdate } from '@agentclientprotocol/sdk';

/** The name under which a host is given the team's tools. */
export const TEAM_SERVER = 'ligand';

export const PERMISSION_LEVELS = ['ask', 'edits', 'all'] as const;

/** What an agent may do without an approval: nothing, edit files in its folder, or everything. */
export type PermissionLevel = (typeof PERMISSION_LEVELS)[number];

/** What a member's settings ask of its host. */
export interface HostSettings {
  readonly permissions: PermissionLevel;
  readonly model: string | undefined;
  /** Claude Code's `settings.json`, as the member's plugins have written it. */
  readonly pluginSettings: Readonly<Record<string, unknown>>;
}

/** All that the runner knows about one coding agent. */
export interface HostFacts {
  /** The `runtime` of a team file. */
  readonly runtime: string;
  readonly title: string;
  /** The program that a person runs. */
  readonly program: string;
  /** The command that speaks the Agent Client Protocol. */
  readonly command: readonly [string, ...string[]];
  /** The npm package that has that command, at the version that Ligand is tested with. */
  readonly npmPackage: string;
  /** The remedy when it is signed out. */
  readonly signIn: string;
  /** The session mode in which it asks for all that a level does not allow. */
  readonly modes?: Readonly<Record<PermissionLevel, string>>;
  args?(settings: HostSettings): string[];
  env?(settings: HostSettings): Record<string, string | undefined>;
  /** The `_meta` of a request for a session. */
  sessionMeta?(settings: HostSettings): Record<string, unknown>;
  /** The MCP server that a call is for, read from fields that the model cannot choose. */
  mcpServerOf?(call: ToolCallUpdate): unknown;
}

/** A nested field of what a host sent. */
export function fieldOf(value: unknown, ...path: string[]): unknown {
  return path.reduce((parent, key) => (parent as Record<string, unknown> | null)?.[key], value);
}
