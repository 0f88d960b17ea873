import { delimiter } from 'node:path';
import { pathSetting } from '@ligand/std/fs';

export const USUAL_POLL_SECS = 2;
const MOST_POLL_SECS = 60;

/** Reads `MOLECULE_MCP_POLL_TIMEOUT_SECS`. Anything but a whole number gives the default. */
export function pollSecsFromEnv(env: NodeJS.ProcessEnv): number {
  const text = env.MOLECULE_MCP_POLL_TIMEOUT_SECS?.trim() ?? '';
  return /^\+?\d+$/.test(text) ? Math.min(Number(text), MOST_POLL_SECS) : USUAL_POLL_SECS;
}

/** The paths in `LIGAND_EXTRA_TOOLS`, which are separated as in `PATH`. */
export function toolModulesFromEnv(env: NodeJS.ProcessEnv): string[] {
  const paths = env.LIGAND_EXTRA_TOOLS?.split(delimiter) ?? [];
  return paths.flatMap((path) => pathSetting(env, 'LIGAND_EXTRA_TOOLS', path) ?? []);
}
