import type { Command } from 'commander';
import { dataOption } from '../../data-option.js';
import { parseFilled } from '../../parse-text.js';
import type { ApiFlags } from './connect.js';

const DETAILS = `
These options go before the group. \`ligand api --help\` lists the groups, and --help after
a group or an operation describes it.

Examples:
  ligand api workspaces list
  ligand api budget get editor        (a workspace's name does for its id)
  ligand api workspaces create --name editor --external --json

Environment:
  PLATFORM_URL               the server, when neither --url nor --data is given
  MOLECULE_WORKSPACE_TOKEN   call as a workspace, the one in WORKSPACE_ID
  ADMIN_TOKEN                call as the admin; without it, the token in the data folder`;

export function addApiCommand(program: Command): void {
  const api = program
    .command('api')
    .description('Call any route of the platform.')
    .usage('[options] <group> <operation> [arguments] [fields]')
    .addOption(dataOption())
    .option(
      '--url <url>',
      "the server's address (default: the one in the data folder)",
      parseFilled,
    )
    .option('--admin', 'call as the admin, though a workspace token is set')
    .addHelpText('after', DETAILS);

  // Routes have fields such as `url` and `version`, which no outer command may take for its own.
  program.enablePositionalOptions();
  api.enablePositionalOptions();

  program.hook('preSubcommand', async (_, chosen) => {
    if (chosen === api) await loadApiCommands(api);
  });
}

/** Adds a command for each route. They take the whole contract, so only `ligand api` loads them. */
export async function loadApiCommands(api: Command): Promise<void> {
  const { addApiCommands } = await import('@ligand/cli-adapter/api');
  const { unservedRoutes } = await import('@ligand/hub/unserved');
  const { connect, findWorkspaceId, hintForRefusal } = await import('./connect.js');
  const flags = (): ApiFlags => api.opts();
  addApiCommands(api, {
    connect: (route) => connect(flags(), route),
    findWorkspace: (name) => findWorkspaceId(flags(), name),
    hintForRefusal: () => hintForRefusal(flags()),
    unserved: unservedRoutes,
  });
}
