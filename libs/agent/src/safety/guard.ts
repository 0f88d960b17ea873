import { join } from 'node:path';
import type { ToolGuard } from '@ligand/contracts';
import type { Workspace } from '../workspace.js';
import { requirePermission } from './roles.js';
import { userMessageLimit } from './user-message-limit.js';

/** The rules for one agent. Its workspaces share a state folder, and so their roles. */
export function createGuard(workspaces: readonly Workspace[]): ToolGuard {
  const configFile = join(workspaces[0]?.settings.stateDir ?? '', 'config.yaml');
  return {
    require: (permission) => requirePermission(configFile, permission),
    redact: (text) => workspaces.reduce((rest, { credentials }) => credentials.redact(rest), text),
    countUserMessage: userMessageLimit(),
  };
}
