import type { Command } from 'commander';
import { dataOption } from '../../data-option.js';
import { parseFilled } from '../../parse-text.js';
import type { ConsoleFlags } from './run.js';

export function addConsoleCommand(program: Command): void {
  program
    .command('console')
    .description("Print a link that signs you in to the hub's console.")
    .addOption(dataOption())
    .option('--url <url>', "the hub's address (default: the one in the data folder)", parseFilled)
    .option('--sign-out-all', 'instead, sign every browser out and void the unused links')
    .action(async (flags: ConsoleFlags) => (await import('./run.js')).runConsole(flags));
}
