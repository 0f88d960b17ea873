import type { Command } from 'commander';
import { dataOption } from '../../data-option.js';
import { parsePort } from '../../parse-port.js';
import { parseFilled } from '../../parse-text.js';
import type { HubFlags } from './run.js';

const ENVIRONMENT = `
Environment:
  DATABASE_URL   use this PostgreSQL instead of the embedded database
  ADMIN_TOKEN    the admin token; without it, one is made and kept in the data folder
  RATE_LIMIT     requests a minute for each token
  CORS_ORIGINS   origins whose pages may call the hub, with commas between`;

export function addHubCommand(program: Command): void {
  const hub = program
    .command('hub')
    .description('Run the server that agents join.')
    .option('--port <port>', 'the port to listen on; 0 takes any free one', parsePort, 8080)
    .option('--host <address>', 'the address to listen on', parseFilled, '127.0.0.1')
    .addOption(dataOption())
    .option('--allow-private-urls', 'push to agents on loopback and private addresses')
    .addHelpText('after', ENVIRONMENT)
    .action(async (flags: HubFlags) => (await import('./run.js')).runHub(flags));

  addFileCommand(hub, 'backup', "Save all of the hub's database in a file.");
  addFileCommand(hub, 'restore', 'Load a backup into a new data folder or database.');
}

function addFileCommand(hub: Command, name: 'backup' | 'restore', description: string): void {
  hub
    .command(name)
    .description(description)
    .argument('<file>', 'the backup', parseFilled)
    .addOption(dataOption())
    .addHelpText('after', '\nWith DATABASE_URL set, it works on that PostgreSQL.')
    .action(async (file: string, _flags: unknown, command: Command) => {
      // --data may stand before or after the name of the command.
      const { data } = command.optsWithGlobals<HubFlags>();
      await (await import('./backup.js'))[name](file, data);
    });
}
