import type { Command } from 'commander';
import { addHubOptions } from '../../hub-options.js';
import { parseCount, parseLabel } from '../../parse-text.js';
import type { TasksFlags } from './run.js';

export function addTasksCommand(program: Command): void {
  const tasks = program
    .command('tasks')
    .description('List the newest jobs, or show one as a tree with its answer.')
    .argument('[id]', 'the start of the id of any task in the job', parseLabel)
    .option('--open', 'list only jobs that have not ended')
    .option('--limit <count>', 'list so many, 500 at most', parseCount, 20);
  addHubOptions(tasks).action(async (id: string | undefined, flags: TasksFlags) => {
    const { listJobs, showJob } = await import('./run.js');
    await (id === undefined ? listJobs(flags) : showJob(id, flags));
  });
}
