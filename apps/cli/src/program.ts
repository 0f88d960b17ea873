import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addA2aCommand } from './commands/a2a/command.js';
import { addApiCommand } from './commands/api/command.js';
import { addApprovalCommands } from './commands/approve/command.js';
import { addAskCommand } from './commands/ask/command.js';
import { addAuditCommand } from './commands/audit/command.js';
import { addCancelCommand } from './commands/cancel/command.js';
import { addCheckRecordingCommand } from './commands/check-recording/command.js';
import { addCompletionCommands } from './commands/completion/command.js';
import { addConnectCommand } from './commands/connect/command.js';
import { addConsoleCommand } from './commands/console/command.js';
import { addDemoCommand } from './commands/demo/command.js';
import { addDoctorCommand } from './commands/doctor/command.js';
import { addHostCommand } from './commands/host/command.js';
import { addHubCommand } from './commands/hub/command.js';
import { addInitCommand } from './commands/init/command.js';
import { addJoinCommand } from './commands/join/command.js';
import { addLifecycleCommands } from './commands/lifecycle/command.js';
import { addLogsCommand } from './commands/logs/command.js';
import { addMcpCommand } from './commands/mcp/command.js';
import { addMemoryCommand } from './commands/memory/command.js';
import { addOpenApiCommand } from './commands/openapi/command.js';
import { addPluginCommand } from './commands/plugin/command.js';
import { addPromptCommand } from './commands/prompt/command.js';
import { addScheduleCommand } from './commands/schedule/command.js';
import { addSecretCommand } from './commands/secret/command.js';
import { addStatusCommand } from './commands/status/command.js';
import { addTasksCommand } from './commands/tasks/command.js';
import { addTokenCommand } from './commands/token/command.js';
import { addUpCommand } from './commands/up/command.js';

/** The `ligand` command. Each subcommand loads what it needs only when it runs. */
export function createProgram(): Command {
  const program = new Command('ligand')
    .description('Run and join a team of agents.')
    .version(manifest.version)
    .showHelpAfterError('Add --help to see the usage.');

  program.commandsGroup('Every day:');
  addAskCommand(program);
  addStatusCommand(program);
  addLogsCommand(program);
  addTasksCommand(program);
  addCancelCommand(program);
  addApprovalCommands(program);
  addConsoleCommand(program);

  program.commandsGroup('Set up a team:');
  addInitCommand(program);
  addUpCommand(program);
  addDemoCommand(program);
  addHubCommand(program);
  addJoinCommand(program);
  addHostCommand(program);
  addConnectCommand(program);
  addDoctorCommand(program);
  addCompletionCommands(program);

  program.commandsGroup('Manage an agent:');
  addLifecycleCommands(program);
  addTokenCommand(program);
  addSecretCommand(program);
  addScheduleCommand(program);

  program.commandsGroup('Build and inspect:');
  addMcpCommand(program);
  addMemoryCommand(program);
  addPluginCommand(program);
  addApiCommand(program);
  addAuditCommand(program);
  addOpenApiCommand(program);
  addCheckRecordingCommand(program);
  addPromptCommand(program);
  // Last, or the commands after it would inherit its way of reading options.
  addA2aCommand(program);
  return program.helpCommand(true);
}
