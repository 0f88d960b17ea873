import type { Command } from 'commander';
import { addHubOptions } from '../../hub-options.js';
import { parseCount, parseLabel } from '../../parse-text.js';
import type { AskFlags } from './run.js';

const DETAILS = `
Progress and requests for approval go to stderr, and the answer to stdout. Ctrl-C and
--timeout end the wait and not the job.

Exit codes: 0 answered, 1 failed or canceled, 3 the agent has a question, 124 timed out,
130 interrupted.`;

export function addAskCommand(program: Command): void {
  const ask = program
    .command('ask')
    .description('Give an agent a job, and print its answer.')
    .argument('<name>', 'the agent, or its id', parseLabel)
    .argument('[text...]', 'the job; without it, or as -, it is read from stdin')
    .option('--task <id>', "answer the agent's question about this task", parseLabel)
    .option('--context <name>', 'keep this conversation apart from your others', parseLabel)
    .option('--timeout <seconds>', 'stop waiting after so long', parseCount)
    .option('--no-wait', "print the task's id, and leave it running")
    .option('--quiet', 'show no progress, only requests for approval');
  addHubOptions(ask, 'print the task, with its answer, as JSON')
    .addHelpText('after', DETAILS)
    .action(async (name: string, words: string[], flags: AskFlags) =>
      (await import('./run.js')).runAsk(name, words.join(' '), flags),
    );
}
