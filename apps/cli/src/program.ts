import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addA2aCommand } from './commands/a2a/command.js';
import { addAuditCommand } from './commands/audit/command.js';
import { addCheckRecordingCommand } from './commands/check-recording/command.js';
import { addApiCommand } from './commands/api/command.js';
import { addConnectCommand } from './commands/connect/command.js';
import { addConsoleCommand } from './commands/console/command.js';
import { addDemoCommand } from './commands/demo/command.js';
import { addDoctorCommand } from './commands/doctor/command.js';
import { addHostCommand } from './commands/host/command.js';
import { addHubCommand } from './commands/hub/command.js';
import { addJoinCommand } from './commands/join/command.js';
import { addMcpCommand } from './commands/mcp/command.js';
import { addMemoryCommand } from './commands/memory/command.js';
import { addOpenApiCommand } from './commands/openapi/command.js';
import { addPluginCommand } from './commands/plugin/command.js';
import { addPromptCommand } from './commands/prompt/command.js';

/** The `ligand` command. Each subcommand loads what it needs only when it runs. */
export function createProgram(): Command {
  const program = new Command('ligand')
    .description('Run and join a team of agents.')
    .version(manifest.version)
    .showHelpAfterError('Add --help to see the usage.');
  addDemoCommand(program);
  addHubCommand(program);
  addJoinCommand(program);
  addHostCommand(program);
  addConsoleCommand(program);
  addDoctorCommand(program);
  addMcpCommand(program);
  addConnectCommand(program);
  addMemoryCommand(program);
  addPluginCommand(program);
  addApiCommand(program);
  addAuditCommand(program);
  addOpenApiCommand(program);
  addCheckRecordingCommand(program);
  addPromptCommand(program);
  // Last, or the commands after it would inherit its way of reading options.
  addA2aCommand(program);
  return program;
}
