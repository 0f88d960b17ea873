import type { PromptKind } from '@ligand/contracts';
import { Argument, type Command } from 'commander';

const BLOCKS: Record<PromptKind, string> = {
  a2a: 'the messaging tools',
  memory: 'the memory tools',
  cli: 'the a2a command, for an agent with only a shell',
};

export function addPromptCommand(program: Command): void {
  const help = Object.entries(BLOCKS).map(([kind, subject]) => `${kind}: ${subject}`);
  program
    .command('prompt')
    .description("Print a block for an agent's system prompt.")
    .addArgument(new Argument('<block>', help.join('; ')).choices(Object.keys(BLOCKS)))
    .action(async (kind: PromptKind) => {
      const { renderPrompt } = await import('@ligand/contracts');
      const { writeOutput } = await import('@ligand/cli-adapter');
      await writeOutput(process.stdout, `${renderPrompt(kind)}\n`);
    });
}
