import type { Command } from 'commander';
import { dataOption } from '../../data-option.js';
import { parsePort } from '../../parse-port.js';
import { parseFilled } from '../../parse-text.js';
import type { McpFlags } from './run.js';

const ENVIRONMENT = `
Environment (\`ligand join NAME\` prints these):
  PLATFORM_URL               the hub, or a Molecule server
  WORKSPACE_ID               the workspace to act as
  MOLECULE_WORKSPACE_TOKEN   its token

With --operator (a hub on this machine needs neither):
  MOLECULE_API_URL           the platform; or MOLECULE_URL, or PLATFORM_URL
  ADMIN_TOKEN                its admin token; or MOLECULE_API_KEY`;

const addNames = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...(text.match(/[^,\s]+/g) ?? []),
];

export function addMcpCommand(program: Command): void {
  program
    .command('mcp')
    .description('Serve the agent tools over MCP, as molecule-mcp does, or the operator tools.')
    .option('--http <port>', 'serve at http://127.0.0.1:PORT/mcp, not on stdio', parsePort)
    .option('--operator', 'serve the tools that manage the platform, as its admin')
    .optionsGroup('With --operator:')
    .option('--groups <names>', 'only these groups, such as workspaces,schedules', addNames)
    .option('--read-only', 'only the tools that change nothing')
    .addOption(dataOption())
    .option('--url <url>', "the hub's address (default: the one in the data folder)", parseFilled)
    .addHelpText('after', ENVIRONMENT)
    .action(async (flags: McpFlags, command: Command) => {
      const { operator, groups, readOnly, data, url } = flags;
      if (!operator && (groups ?? readOnly ?? data ?? url))
        command.error('error: --groups, --read-only, --data and --url need --operator');
      const { serveMcp } = await import('./run.js');
      await serveMcp(flags);
    });
}
