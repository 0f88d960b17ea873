import type { Command } from 'commander';

/** Some commands add their subcommands only once chosen. This chooses each, and runs none. */
export async function loadSubcommands(program: Command): Promise<Command> {
  const stop = new Error('Stopped before the command ran.');
  program.hook('preSubcommand', () => Promise.reject(stop));
  for (const command of program.commands) {
    await program.parseAsync([command.name()], { from: 'user' }).catch((error: unknown) => {
      if (error !== stop) throw error;
    });
  }
  return program;
}
