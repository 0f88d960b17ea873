import type { Command } from 'commander';

export function addMemoryCommand(program: Command): void {
  const memory = program.command('memory').description('Run, check and fill a memory plugin.');
  memory.helpCommand(false);
}
