import type { FormatKind } from '@ligand/contracts/formats';
import { Argument, type Command } from 'commander';

// Listed here, so that showing the help does not load the formats.
const KINDS: FormatKind[] = ['plugin', 'skill', 'workspace', 'org', 'channel'];

export function addSchemaCommand(plugin: Command): void {
  plugin
    .command('schema')
    .description('Print the JSON Schema of a file format, for your editor.')
    .addArgument(new Argument('<kind>', 'the format').choices(KINDS))
    .action(async (kind: FormatKind) => {
      const { formatJsonSchema } = await import('@ligand/contracts/formats');
      const { renderJson, writeOutput } = await import('@ligand/cli-adapter/internal');
      await writeOutput(process.stdout, renderJson(formatJsonSchema(kind)));
    });
}
