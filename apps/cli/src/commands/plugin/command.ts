import type { Command } from 'commander';
import { addInitCommand } from './init-command.js';
import { addSchemaCommand } from './schema-command.js';
import { addValidateCommand } from './validate-command.js';
import { addHashCommand } from './hash-command.js';
import { addInstallCommand } from './install-command.js';

export function addPluginCommand(program: Command): void {
  const plugin = program.command('plugin').description('Write, check and install plugins.');
  addInitCommand(plugin);
  addValidateCommand(plugin);
  addSchemaCommand(plugin);
  addHashCommand(plugin);
  addInstallCommand(plugin);
}
