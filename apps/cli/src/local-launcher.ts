import { fileURLToPath } from 'node:url';
import type { Launcher } from '@ligand/host-setup/internal';
import type { Shell } from '@ligand/std/text';

export const LOCAL_SHELL: Shell = process.platform === 'win32' ? 'powershell' : 'posix';

/** Absolute, as a host started from the desktop has neither the shell's PATH nor its folder. */
export function localLauncher(): Launcher {
  return {
    command: process.execPath,
    args: [fileURLToPath(import.meta.resolve('@ligand/mcp-adapter/launcher'))],
  };
}

/** This program with some arguments, in a form that works in any folder and with any PATH. */
export function ligandLauncher(...args: string[]): Launcher {
  return { command: process.execPath, args: [...process.argv.slice(1, 2), ...args] };
}
