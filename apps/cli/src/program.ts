import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addHubCommand } from './commands/hub/command.js';

/** The `ligand` command. Each subcommand loads what it needs only when it runs. */
export function createProgram(): Command {
  const program = new Command('ligand')
    .description('Run and join a team of agents.')
    .version(manifest.version)
    .showHelpAfterError('Add --help to see the usage.');
  addHubCommand(program);
  return program;
}
