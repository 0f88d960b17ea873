import { fileURLToPath } from 'node:url';
import type { Launcher } from '@ligand/host-setup/internal';

/** Absolute, as a host started from the desktop has neither the shell's PATH nor its folder. */
export function localLauncher(): Launcher {
  return {
    command: process.execPath,
    args: [fileURLToPath(import.meta.resolve('@ligand/mcp-adapter/launcher'))],
  };
}
