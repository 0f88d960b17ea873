import type { Command } from 'commander';

export function addHashCommand(plugin: Command): void {
  plugin
    .command('hash')
    .description("Print a plugin's tree hash, for the sha256 field of its plugin.yaml.")
    .argument('<dir>', "the plugin's folder")
    .action(async (dir: string) => {
      const { hashPlugin } = await import('@ligand/plugin-kit');
      const { sha256, warnings } = await hashPlugin(dir);
      for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
      process.stdout.write(`Computed SHA256: ${sha256}\n`);
    });
}
