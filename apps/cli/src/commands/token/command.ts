import type { Command } from 'commander';
import { addHubOptions, type HubFlags } from '../../hub-options.js';
import { parseLabel } from '../../parse-text.js';

export function addTokenCommand(program: Command): void {
  const rotate = program
    .command('token')
    .description("Replace an agent's tokens.")
    .command('rotate')
    .description('Revoke all tokens of an agent, and print a new one.')
    .argument('<name>', 'the agent, or its id', parseLabel);
  addHubOptions(rotate).action(async (name: string, flags: HubFlags) =>
    (await import('./rotate.js')).rotateToken(name, flags),
  );
}
