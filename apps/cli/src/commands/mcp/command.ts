import type { Command } from 'commander';
import { parsePort } from '../../parse-port.js';
import type { McpFlags } from './run.js';

const ENVIRONMENT = `
Environment (\`ligand join NAME\` prints these):
  PLATFORM_URL               the hub, or a Molecule server
  WORKSPACE_ID               the workspace to act as
  MOLECULE_WORKSPACE_TOKEN   its token`;

export function addMcpCommand(program: Command): void {
  program
    .command('mcp')
    .description('Serve the agent tools over MCP, as molecule-mcp does.')
    .option('--http <port>', 'serve at http://127.0.0.1:PORT/mcp, not on stdio', parsePort)
    .addHelpText('after', ENVIRONMENT)
    .action(async (flags: McpFlags) => {
      const { serveMcp } = await import('./run.js');
      process.exitCode = await serveMcp(flags);
    });
}
