import { createA2aProgram } from '@ligand/cli-adapter/internal';
import { createProgram, loadSubcommands } from '@ligand/cli/internal';
import { toolRegistry } from '@ligand/contracts';
import { cliCommands } from '@ligand/contracts/tools';
import type { Command } from 'commander';
import { blocks, fenced, page, type Page } from '../page.js';

/** The help of every command, from the programs themselves. */
export async function commandPages(): Promise<Page[]> {
  const ligand = await loadSubcommands(createProgram());
  const api = ligand.commands.find((command) => command.name() === 'api') as Command;
  const a2a = createA2aProgram(cliCommands(toolRegistry), {
    name: 'a2a',
    output: {},
    invoke: () => undefined,
  });
  return [
    page(
      'reference/ligand.md',
      'The ligand command',
      'What `--help` prints. [`ligand api`](ligand-api.md) and [`ligand a2a`](a2a.md) have their own pages, and `molecule-mcp` is [`ligand mcp`](#ligand-mcp) without flags.',
      helpOf(ligand),
      ...ligand.commands
        .filter((command) => command !== api && command.name() !== a2a.name())
        .map((command) => describe(command, 'ligand')),
    ),
    page(
      'reference/ligand-api.md',
      'The ligand api command',
      'A command for each route of the [HTTP API](http/index.md).',
      helpOf(api),
      ...api.commands.map((command) => describe(command, 'ligand api')),
    ),
    page(
      'reference/a2a.md',
      'The a2a commands',
      'The [agent tools](agent-tools.md) for a shell. See also [the guide](../reference/tools.md#the-a2a-command).',
      helpOf(a2a),
      ...a2a.commands.map((command) => describe(command, 'a2a')),
    ),
  ];
}

function describe(command: Command, parent: string, heading = '##'): string {
  const words = `${parent} ${command.name()}`;
  const children = command.commands.map((child) => describe(child, words, `${heading}#`));
  return blocks(`${heading} ${words}`, helpOf(command), ...children);
}

function helpOf(command: Command): string {
  let help = '';
  command.configureOutput({
    writeOut: (text) => (help += text),
    getOutHelpWidth: () => 76,
    getOutHasColors: () => false,
  });
  command.outputHelp();
  return fenced('text', help);
}
