import type { Command } from 'commander';
import { addHubOptions, type HubFlags } from '../../hub-options.js';
import { parseLabel } from '../../parse-text.js';

export function addSecretCommand(program: Command): void {
  const secret = program.command('secret').description("Set, list or remove an agent's secrets.");
  const add = (verb: string, description: string): Command =>
    addHubOptions(secret.command(verb))
      .description(description)
      .argument('<name>', 'the agent, or its id', parseLabel);
  const key = ['<key>', 'its name, such as GITHUB_TOKEN', parseLabel] as const;

  add('set', 'Set a secret. Its value comes from stdin or a prompt, never from the command line.')
    .argument(...key)
    .action(async (name: string, key: string, flags: HubFlags) =>
      (await import('./run.js')).setSecret(name, key, flags),
    );
  add('list', 'List the secrets that an agent gets, without their values.').action(
    async (name: string, flags: HubFlags) => (await import('./run.js')).listSecrets(name, flags),
  );
  add('remove', 'Remove a secret.')
    .argument(...key)
    .action(async (name: string, key: string, flags: HubFlags) =>
      (await import('./run.js')).removeSecret(name, key, flags),
    );
}
