import { Argument, type Command } from 'commander';
import { SCRIPTS } from './scripts.js';

const DETAILS = `
Put one of these in your shell's start-up file:
  eval "$(ligand completion bash)"
  eval "$(ligand completion zsh)"          (after compinit)
  ligand completion fish | source`;

export function addCompletionCommands(program: Command): void {
  program
    .command('completion')
    .description("Print the script that completes commands, flags and agents' names in a shell.")
    .addArgument(new Argument('<shell>').choices(Object.keys(SCRIPTS)))
    .addHelpText('after', DETAILS)
    .action((shell: keyof typeof SCRIPTS) => void process.stdout.write(SCRIPTS[shell]));
  program
    .command('complete', { hidden: true })
    .description('Print the ways to finish the last of some words, for those scripts.')
    .argument('[words...]')
    .action(async (words: string[]) => {
      const found = await (await import('./complete.js')).complete(program, words);
      process.stdout.write(found.map((word) => `${word}\n`).join(''));
    });
}
