import type { Command } from 'commander';

/** Hands every later word to the backfill, whose flags may have a single dash. */
export function addBackfillCommand(memory: Command): void {
  memory
    .enablePositionalOptions()
    .command('backfill')
    .description("Copy a Molecule database's old memories into a plugin, or verify the copy.")
    .argument('[flags...]', 'see ligand memory backfill -help')
    .helpOption(false)
    .allowUnknownOption()
    .passThroughOptions()
    .action(async (words: string[]) => {
      const { runBackfill } = await import('@ligand/memory/backfill');
      process.exitCode = await runBackfill(words, { name: 'ligand memory backfill' });
    });
}
