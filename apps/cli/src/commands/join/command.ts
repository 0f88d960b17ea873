import type { HostName } from '@ligand/host-setup/internal';
import { Option, type Command } from 'commander';
import { addHubOptions } from '../../hub-options.js';
import { parseChoice, parseFilled, parseLabel } from '../../parse-text.js';
import type { JoinA2aFlags } from './a2a.js';
import type { JoinFlags } from './run.js';

const HOSTS: HostName[] = ['claude', 'codex', 'gemini', 'opencode', 'cursor'];

const DETAILS = `
With --host, the settings go in this folder and the token in ~/.ligand/hosts. Without it,
the set-up of each host is printed.

With --a2a, the hub calls that server for the agent's work, and no token is issued.

Joining again under the same name gives that workspace another token, and keeps its
messages and memories. Where two workspaces share a name, give the id in its place.

Environment:
  PLATFORM_URL   the hub, when neither --url nor --data is given
  ADMIN_TOKEN    its admin token; without it, the one in the data folder`;

export function addJoinCommand(program: Command): void {
  const join = program
    .command('join')
    .description(
      'Add an agent that works in Claude Code, Codex, Gemini CLI, opencode or Cursor, or an A2A server.',
    )
    .argument('<name>', 'what its peers call it', parseLabel)
    .option('--parent <name>', 'the workspace to put it under (default: the top level)', parseLabel)
    .option('--role <text>', 'what it does; peers choose whom to ask by this', parseLabel)
    .addOption(
      new Option('--host <host>', 'set this host up in the current folder')
        .choices(HOSTS)
        .argParser(parseChoice(HOSTS)),
    )
    .option('--no-wake', 'with --host: do not wake the host for a message')
    .option('--undo', 'with --host: take the set-up out again, and revoke its token')
    .addOption(
      new Option('--a2a <url>', 'add the standard A2A server at this address')
        .argParser(parseFilled)
        .conflicts('host'),
    )
    .option('--credential-stdin', "with --a2a: read the server's token or key from stdin");
  addHubOptions(join, 'print the workspace and its MCP server entry as JSON')
    .addHelpText('after', DETAILS)
    .action(async (name: string, flags: JoinFlags & Partial<JoinA2aFlags>) => {
      if (!flags.host && (flags.undo ?? !flags.wake))
        join.error('error: --undo and --no-wake need --host');
      const { a2a } = flags;
      if (a2a) return (await import('./a2a.js')).runJoinA2a(name, { ...flags, a2a });
      if (flags.credentialStdin) join.error('error: --credential-stdin needs --a2a');
      await (await import('./run.js')).runJoin(name, flags);
    });
}
