import type { PermissionLevel } from '@ligand/runner';

export const EXIT_CODES = { ended: 0, handler: 1, usage: 2 } as const;

/** The flags, with their variables filled in. A variable that is set but empty gives "". */
export interface ConnectFlags {
  handler?: string;
  exec?: string;
  acp?: string;
  permissions?: PermissionLevel;
  wake?: boolean;
  timeout?: number | '';
  platformUrl?: string;
  workspaceId?: string;
  token?: string;
  agentName?: string;
  pollInterval?: number | '';
  cursorFile?: string;
  reportedUrl?: string;
  port?: number;
  host?: string;
  verbose?: boolean;
}
