import type { Command } from 'commander';

export function addInitCommand(plugin: Command): void {
  plugin
    .command('init')
    .description('Write a starter plugin. It never overwrites a file.')
    .argument('<dir>', 'the folder, which gives the plugin its name')
    .action(async (dir: string) => {
      const { initPlugin } = await import('@ligand/plugin-kit');
      const { shellLine } = await import('@ligand/std/text');
      const written = (await initPlugin(dir)).map((path) => `  ${path}\n`).join('');
      const next = shellLine(['ligand', 'plugin', 'validate', 'plugin', dir]);
      process.stdout.write(`Wrote to ${dir}:\n${written}Edit them, then run: ${next}\n`);
    });
}
