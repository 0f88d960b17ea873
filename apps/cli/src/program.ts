import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addDemoCommand } from './commands/demo/command.js';
import { addHubCommand } from './commands/hub/command.js';
import { addJoinCommand } from './commands/join/command.js';
import { addMcpCommand } from './commands/mcp/command.js';
import { addOpenApiCommand } from './commands/openapi/command.js';

/** The `ligand` command. Each subcommand loads what it needs only when it runs. */
export function createProgram(): Command {
  const program = new Command('ligand')
    .description('Run and join a team of agents.')
    .version(manifest.version)
    .showHelpAfterError('Add --help to see the usage.');
  addDemoCommand(program);
  addHubCommand(program);
  addJoinCommand(program);
  addMcpCommand(program);
  addOpenApiCommand(program);
  return program;
}
