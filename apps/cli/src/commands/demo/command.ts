import type { Command } from 'commander';
import { dataOption } from '../../data-option.js';
import { parsePort } from '../../parse-port.js';
import type { DemoFlags } from './run.js';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('Run a hub with a small team that needs no model or API key.')
    .option('--once', 'exit after one exchange; by default on a free port and a temporary folder')
    .option(
      '--port <port>',
      'the port to listen on; 0 takes any free one (default: 8080)',
      parsePort,
    )
    .addOption(dataOption())
    .action(async (flags: DemoFlags) => (await import('./run.js')).runDemo(flags));
}
