import { constants } from 'node:os';
import { installPlugin, type InstallPluginOptions } from '@ligand/plugin-kit';

export type InstallFlags = Omit<InstallPluginOptions, 'agent' | 'signal'>;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export async function runInstall(name: string, flags: InstallFlags): Promise<void> {
  // setup.sh has its own process group, which ends when we exit but not when a signal kills us.
  const exit = (signal: NodeJS.Signals): never => process.exit(128 + constants.signals[signal]);
  for (const signal of STOP_SIGNALS) process.once(signal, exit);
  try {
    const { path, sha256, warnings } = await installPlugin(name, flags);
    for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
    process.stdout.write(`Installed ${name} in ${path}\nSHA256: ${sha256}\n`);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, exit);
  }
}
