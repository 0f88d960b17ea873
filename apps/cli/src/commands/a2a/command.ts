import type { Command } from 'commander';

/** Hands every later word, `--` and `--help` too, to the adapter, which has its own parser. */
export function addA2aCommand(program: Command): void {
  program
    .enablePositionalOptions()
    .command('a2a')
    .description('Use the agent tools from a shell, as the a2a command does.')
    .argument('[command...]', 'see ligand a2a --help')
    .helpOption(false)
    .allowUnknownOption()
    .passThroughOptions()
    .action(async (words: string[]) => {
      const { runA2a } = await import('@ligand/cli-adapter');
      process.exitCode = await runA2a(words, { name: 'ligand a2a' });
    });
}
