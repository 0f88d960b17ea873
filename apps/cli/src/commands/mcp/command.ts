import type { Command } from 'commander';

const ENVIRONMENT = `
Environment (\`ligand join NAME\` prints these):
  PLATFORM_URL               the hub, or a Molecule server
  WORKSPACE_ID               the workspace to act as
  MOLECULE_WORKSPACE_TOKEN   its token`;

export function addMcpCommand(program: Command): void {
  program
    .command('mcp')
    .description('Serve the agent tools over MCP on stdio, as molecule-mcp does.')
    .addHelpText('after', ENVIRONMENT)
    .action(async () => {
      const { runMcp } = await import('@ligand/mcp-adapter');
      process.exitCode = await runMcp();
    });
}
