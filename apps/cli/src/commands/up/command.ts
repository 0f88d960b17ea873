import type { Command } from 'commander';
import { dataOption } from '../../data-option.js';
import { parsePort } from '../../parse-port.js';
import { parseFilled } from '../../parse-text.js';
import type { UpFlags } from './run.js';

export function addUpCommand(program: Command): void {
  program
    .command('up')
    .description('Run a team of coding agents from its file, on a hub that it starts or finds.')
    .argument('[file]', 'the team file', parseFilled, 'team.yaml')
    .option('--port <port>', 'the port of the hub, if it starts one (default: 8080)', parsePort)
    .addOption(dataOption())
    .option('--url <url>', 'a hub elsewhere, or Molecule, with its ADMIN_TOKEN', parseFilled)
    .option('--only <name...>', 'run only these members here')
    .option('--terminal', "let the hub's admins open a shell, as you, in each member's folder")
    .action(async (file: string, flags: UpFlags) => {
      const { runUp } = await import('./run.js');
      await runUp(file, flags);
    });
}
