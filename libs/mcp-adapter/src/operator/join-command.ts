import { shellLine } from '@ligand/std/text';

/** The command that gives a workspace a token. A person runs it, so no model ever sees the token. */
export function joinCommand(workspaceId: string, platformUrl: string): string {
  return shellLine(['ligand', 'join', workspaceId, '--url', platformUrl]);
}
