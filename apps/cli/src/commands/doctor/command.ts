import type { Command } from 'commander';
import { dataOption } from '../../data-option.js';
import type { DoctorFlags } from './run.js';

const DETAILS = `
Run it with the variables that molecule-mcp gets: PLATFORM_URL, WORKSPACE_ID and
MOLECULE_WORKSPACE_TOKEN, or MOLECULE_WORKSPACES. Without them it checks the hub on this
machine. It changes nothing without --send-test, and exits with 1 if a check fails.`;

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description("Say what is wrong with an agent's connection, and the remedy.")
    .addOption(dataOption())
    .option('--json', 'print the findings as JSON')
    .option('--send-test', 'send the agent a real message, to see that it can receive')
    .addHelpText('after', DETAILS)
    .action(async (flags: DoctorFlags) => {
      process.exitCode = await (await import('./run.js')).runDoctor(flags);
    });
}
