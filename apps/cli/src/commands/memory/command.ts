import type { Command } from 'commander';
import { addCheckCommand } from './check-command.js';
import { addBackfillCommand } from './backfill-command.js';
import { addServeCommand } from './serve-command.js';

export function addMemoryCommand(program: Command): void {
  const memory = program.command('memory').description('Run, check and fill a memory plugin.');
  addServeCommand(memory);
  addCheckCommand(memory);
  addBackfillCommand(memory);
}
