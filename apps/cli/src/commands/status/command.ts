import type { Command } from 'commander';
import { addHubOptions, type HubFlags } from '../../hub-options.js';

export function addStatusCommand(program: Command): void {
  const status = program
    .command('status')
    .description("Show the team, with each agent's state, current task and spend this month.");
  addHubOptions(status).action(async (flags: HubFlags) =>
    (await import('./run.js')).runStatus(flags),
  );
}
