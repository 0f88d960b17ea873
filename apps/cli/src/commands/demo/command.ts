import type { Command } from 'commander';
import { dataOption } from '../../data-option.js';
import { parsePort } from '../../parse-port.js';
import type { DemoFlags } from './run.js';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('Run a hub with a small team that needs no model or API key.')
    .argument('[file]', 'a text for the team to review (default: README.md, if there is one)')
    .option('--once', 'exit after one exchange; by default on a free port and a temporary folder')
    .option(
      '--port <port>',
      'the port to listen on; 0 takes any free one (default: 8080)',
      parsePort,
    )
    .addOption(dataOption())
    .action(async (file: string | undefined, flags: DemoFlags) =>
      (await import('./run.js')).runDemo(file, flags),
    );
}
