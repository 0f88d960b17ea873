import type { Command } from 'commander';

/** What `ligand join --host` has a host run. People do not type these. */
export function addHostCommand(program: Command): void {
  const host = program
    .command('host', { hidden: true })
    .description('What a host runs in a folder that `ligand join --host` has set up.');
  const folder = ['<setup>', "the set-up's own folder, which holds the token"] as const;
  host
    .command('serve')
    .description('Serve the agent tools over MCP on stdio.')
    .argument(...folder)
    .action(async (dir: string) => (await import('./serve.js')).serveHost(dir));
  host
    .command('wake')
    .description('Wait for a new message, say so on stderr, and exit with 2.')
    .argument(...folder)
    .action(async (dir: string) => (await import('./wake-hook.js')).runWakeHook(dir));
}
