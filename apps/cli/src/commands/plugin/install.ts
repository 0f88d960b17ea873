import { constants } from 'node:os';
import { dirname } from 'node:path';
import {
  createInstallContext,
  installPlugin,
  resolveAdaptor,
  type InstallPluginOptions,
} from '@ligand/plugin-kit';

export type InstallFlags = Omit<InstallPluginOptions, 'agent' | 'signal'> & {
  runtime?: string;
  into?: string;
};

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const warn = (warning: string): void => void process.stderr.write(`warning: ${warning}\n`);

export async function runInstall(name: string, flags: InstallFlags): Promise<void> {
  // setup.sh has its own process group, which ends when we exit but not when a signal kills us.
  const exit = (signal: NodeJS.Signals): never => process.exit(128 + constants.signals[signal]);
  for (const signal of STOP_SIGNALS) process.once(signal, exit);
  try {
    const { path, sha256, warnings } = await installPlugin(name, {
      ...flags,
      // With a runtime, its adaptor runs setup.sh.
      setup: flags.runtime ? false : flags.setup,
    });
    warnings.forEach(warn);
    process.stdout.write(`Installed ${name} in ${path}\nSHA256: ${sha256}\n`);
    if (flags.runtime) await apply(name, path, flags.runtime, flags);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, exit);
  }
}

async function apply(
  pluginName: string,
  pluginRoot: string,
  given: string,
  flags: InstallFlags,
): Promise<void> {
  const runtime = given.trim().toLowerCase().replaceAll('-', '_');
  const configsDir = flags.into ?? dirname(dirname(pluginRoot));
  const logger = { info: () => undefined, warn, error: warn };
  const common = { runtime, pluginRoot, logger };
  const { adaptor, source } = await resolveAdaptor({ ...common, pluginName });
  if (source === 'raw_drop') {
    warn(`${pluginName} has no adaptor for ${given}, so it takes no effect there.`);
    process.exitCode = 1;
    return;
  }
  const workspaceId = process.env.WORKSPACE_ID?.trim() ?? '';
  const context = createInstallContext({ ...common, configsDir, workspaceId, setup: flags.setup });
  const { filesWritten } = await adaptor.install(context);
  process.stdout.write(
    `Applied it for ${given} in ${context.configsDir}: ${filesWritten.length} files changed\n`,
  );
}
