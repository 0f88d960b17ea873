import type { Command } from 'commander';
import { addHashCommand } from './hash-command.js';
import { addInstallCommand } from './install-command.js';

export function addPluginCommand(program: Command): void {
  const plugin = program.command('plugin').description('Write, check and install plugins.');
  addHashCommand(plugin);
  addInstallCommand(plugin);
}
