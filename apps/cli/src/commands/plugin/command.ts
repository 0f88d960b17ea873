import type { Command } from 'commander';

export function addPluginCommand(program: Command): void {
  program.command('plugin').description('Write, check and install plugins.');
}
