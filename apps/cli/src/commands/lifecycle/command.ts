import type { Command } from 'commander';
import { addHubOptions } from '../../hub-options.js';
import { parseLabel } from '../../parse-text.js';
import type { RemoveFlags } from './run.js';

export function addLifecycleCommands(program: Command): void {
  const add = (verb: 'pause' | 'resume' | 'restart' | 'remove', description: string): Command =>
    addHubOptions(program.command(verb))
      .description(description)
      .argument('<name>', 'the agent, or its id', parseLabel)
      .action(async (name: string, flags: RemoveFlags) =>
        (await import('./run.js'))[verb](name, flags),
      );
  add('pause', 'Pause an agent and those under it.');
  add('resume', 'Resume a paused agent and those under it.');
  add('restart', "Restart an agent's host. Its conversations are kept.");
  add('remove', 'Remove an agent and those under it.')
    .option('--purge', 'also erase their data')
    .option('--yes', 'do not ask');
}
