import { loadSubcommands } from '@ligand/cli/internal';
import { Command, Option } from 'commander';
import { expect, test, vi } from 'vitest';
import { verdicts } from '../test-support/fixtures.js';
import { snapshotCommands } from './commands.js';

const serve = (name = 'serve') => new Command(name).argument('<dir>');
const port = (flags = '--port <port>') => new Option(flags);
const usual = () => serve().addOption(port());
const snapshot = (command: Command) => snapshotCommands(new Command('kit').addCommand(command));
const judge = (command: Command) =>
  verdicts('commands/a.yaml', snapshot(usual()), snapshot(command));

test.each([
  ['breaking: kit serve --port was removed or renamed', serve()],
  ['additive: kit serve -p is new', serve().addOption(port('-p, --port <port>'))],
  ['breaking: kit serve --port is now required', serve().addOption(port().makeOptionMandatory())],
  ['breaking: kit serve --port no longer accepts string', serve().addOption(port().choices(['1']))],
  ['breaking: kit serve --key is new, and required', usual().requiredOption('--key <key>')],
  ['breaking: kit serve <name> is new, and required', usual().argument('<name>')],
  ['additive: kit serve <name> is new', usual().argument('[name]')],
  ['additive: the command "kit run" is new', usual().name('run').alias('serve')],
  [expect.stringMatching(/^wording: /), usual().addHelpText('after', 'An example.')],
])('%s', (verdict, command) => {
  expect(judge(command)).toEqual([verdict]);
});

test('a renamed command is breaking', () => {
  expect(judge(usual().name('run'))).toContain(
    'breaking: the command "kit serve" was removed or renamed',
  );
});

test('subcommands that load on demand are found, and nothing runs', async () => {
  const action = vi.fn();
  const program = new Command('kit').addCommand(new Command('api').action(action));
  program.hook('preSubcommand', async (_program, chosen) => void chosen.command('list'));

  expect(snapshotCommands(await loadSubcommands(program))).toContain('kit api list:');
  expect(action).not.toHaveBeenCalled();
});
