import type { Command } from 'commander';
import { parseFilled } from '../../parse-text.js';
import type { InitFlags } from './run.js';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('Write a first team file, from the coding agents on this machine.')
    .argument('[file]', 'the file to write', parseFilled, 'team.yaml')
    .option('--install', 'install the adapters that are missing, without asking')
    .option('--no-install', 'install nothing, and do not ask')
    .action(async (file: string, flags: InitFlags) => {
      const { runInit } = await import('./run.js');
      await runInit(file, flags);
    });
}
