import { InvalidArgumentError, Option, type Command } from 'commander';
import { parsePort } from '../../parse-port.js';
import { parseFilled } from '../../parse-text.js';
import { EXIT_CODES, type ConnectFlags } from './flags.js';

const MOST_SECS = 24 * 60 * 60;

const AFTERWORD = `
A flag comes before its variable. PLATFORM_URL and WORKSPACE_ID, which \`ligand join\` prints, come last.
Exit codes: 0 paused, removed or stopped; 1 a bad handler; 2 bad usage, or a failed registration.`;

function parseSeconds(text: string): number | '' {
  if (!text.trim()) return '';
  if (Number(text) > 0 && Number(text) <= MOST_SECS) return Number(text);
  throw new InvalidArgumentError(
    `It must be a number of seconds above 0, and ${MOST_SECS} at most.`,
  );
}

const setting = (flags: string, description: string, variable: string): Option =>
  new Option(flags, description).env(variable);

export function addConnectCommand(program: Command): void {
  program
    .command('connect')
    .description('Run a coding agent, a function or a command as a member.')
    .option('--handler <file:export>', 'a function that takes a message and gives the reply')
    .addOption(
      new Option('--exec <command>', 'a command that reads a message and prints the reply')
        .argParser(parseFilled)
        .conflicts('handler'),
    )
    .addOption(
      new Option('--acp <command>', 'an agent that speaks the Agent Client Protocol')
        .argParser(parseFilled)
        .conflicts(['handler', 'exec', 'timeout', 'wake']),
    )
    .addOption(
      new Option('--permissions <level>', 'what that agent may do unasked (default: ask)')
        .choices(['ask', 'edits', 'all'])
        .conflicts(['handler', 'exec']),
    )
    .addOption(
      new Option('--no-wake', 'reply at once, even if the command has delegated').conflicts(
        'handler',
      ),
    )
    .addOption(
      new Option('--timeout <seconds>', 'how long the command may take (default: 600)')
        .argParser(parseSeconds)
        .conflicts('handler'),
    )
    .addOption(setting('--platform-url <url>', 'the hub, or Molecule', 'MOLECULE_PLATFORM_URL'))
    .addOption(setting('--workspace-id <id>', 'the workspace to act as', 'MOLECULE_WORKSPACE_ID'))
    .addOption(setting('--token <token>', 'its token, which is saved', 'MOLECULE_WORKSPACE_TOKEN'))
    .addOption(setting('--agent-name <name>', 'the name on its card', 'MOLECULE_AGENT_NAME'))
    .addOption(
      setting(
        '--poll-interval <seconds>',
        'where there is no long poll (default: 5)',
        'MOLECULE_POLL_INTERVAL',
      ).argParser(parseSeconds),
    )
    .addOption(
      setting(
        '--cursor-file <file>',
        'keep the id of the last handled message here',
        'MOLECULE_CURSOR_FILE',
      ),
    )
    .addOption(
      setting(
        '--reported-url <url>',
        'have messages pushed to this address',
        'MOLECULE_REPORTED_URL',
      ),
    )
    .option('--port <port>', "where to listen for pushes (default: the address's port)", parsePort)
    .option('--host <host>', 'the interface for pushes (default: 127.0.0.1)', parseFilled)
    .option('--verbose', 'also log what goes well')
    .addHelpText('after', AFTERWORD)
    .exitOverride(({ exitCode }) => process.exit(exitCode && EXIT_CODES.usage))
    .action(async (flags: ConnectFlags) => {
      const { runConnect } = await import('./run.js');
      const code = await runConnect(flags);
      // A handler's own timers and connections would keep the process alive.
      process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
    });
}
