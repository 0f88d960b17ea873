import type { Command } from 'commander';
import { addHubOptions } from '../../hub-options.js';
import { parseCount, parseLabel } from '../../parse-text.js';
import type { LogsFlags } from './run.js';

export function addLogsCommand(program: Command): void {
  const logs = program
    .command('logs')
    .description('Follow what the team does, until Ctrl-C.')
    .argument('[name]', 'only this agent', parseLabel)
    .option('--tail <count>', 'start with so many earlier lines', parseCount, 20)
    .option('--no-follow', 'end after the earlier lines');
  addHubOptions(logs, 'print each event as a line of JSON').action(
    async (name: string | undefined, flags: LogsFlags) =>
      (await import('./run.js')).runLogs(name, flags),
  );
}
