import type { Command } from 'commander';

export function addCheckCommand(memory: Command): void {
  memory
    .command('check')
    .description('Check a plugin against Memory Plugin v1. Exits with 1 unless it conforms.')
    .argument('<url>', 'where the plugin listens, such as http://localhost:9100')
    .option('--json', 'print the report as JSON')
    .action(async (url: string, options: { json?: boolean }) =>
      (await import('./check.js')).runCheck(url, options),
    );
}
