import type { Command } from 'commander';
import { addHubOptions } from '../../hub-options.js';
import { parseLabel } from '../../parse-text.js';
import type { DecideFlags } from './run.js';

const ID = "the start of the request's id, or the name of an agent that has only one";

export function addApprovalCommands(program: Command): void {
  const approve = program
    .command('approve')
    .description('Approve what an agent asked for. Without an id, show what is waiting.')
    .argument('[id]', ID, parseLabel)
    .action(async (id: string | undefined, flags: DecideFlags) => {
      const { decide, review } = await import('./run.js');
      await (id === undefined ? review(flags) : decide(id, 'approved', flags));
    });
  const deny = program
    .command('deny')
    .description('Deny what an agent asked for.')
    .argument('<id>', ID, parseLabel)
    .action(async (id: string, flags: DecideFlags) =>
      (await import('./run.js')).decide(id, 'denied', flags),
    );
  for (const command of [approve, deny])
    addHubOptions(command.option('--note <text>', 'tell the agent why, or what to do instead'));
}
