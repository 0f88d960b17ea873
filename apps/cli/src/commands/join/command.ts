import type { Command } from 'commander';
import { dataOption } from '../../data-option.js';
import { parseFilled, parseLabel } from '../../parse-text.js';
import type { JoinFlags } from './run.js';

const DETAILS = `
Joining again under the same name gives that workspace another token, and keeps its
messages and memories. Where two workspaces share a name, give the id in its place.

Environment:
  PLATFORM_URL   the hub, when neither --url nor --data is given
  ADMIN_TOKEN    its admin token; without it, the one in the data folder`;

export function addJoinCommand(program: Command): void {
  program
    .command('join')
    .description('Add an agent, and print its set-up for Claude Code, Cursor and Codex.')
    .argument('<name>', 'what its peers call it', parseLabel)
    .option('--parent <name>', 'the workspace to put it under (default: the top level)', parseLabel)
    .option('--role <text>', 'what it does; peers choose whom to ask by this', parseLabel)
    .addOption(dataOption())
    .option('--url <url>', "the hub's address (default: the one in the data folder)", parseFilled)
    .option('--json', 'print the workspace and its MCP server entry as JSON')
    .addHelpText('after', DETAILS)
    .action(async (name: string, flags: JoinFlags) =>
      (await import('./run.js')).runJoin(name, flags),
    );
}
