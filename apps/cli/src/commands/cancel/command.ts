import type { Command } from 'commander';
import { addHubOptions } from '../../hub-options.js';
import { parseFilled, parseLabel } from '../../parse-text.js';
import type { CancelFlags } from './run.js';

export function addCancelCommand(program: Command): void {
  const cancel = program
    .command('cancel')
    .description('Stop a task, the tasks below it and the work that is running for them.')
    .argument('<id>', "the start of the task's id, as `ligand tasks` shows it", parseLabel)
    .option('--reason <text>', 'what those who wait for it are told', parseFilled);
  addHubOptions(cancel).action(async (id: string, flags: CancelFlags) => {
    const { cancelTask } = await import('./run.js');
    await cancelTask(id, flags);
  });
}
