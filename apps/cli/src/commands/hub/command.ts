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
  program
    .command('hub')
    .description('Run the server that agents join.')
    .option('--port <port>', 'the port to listen on; 0 takes any free one', parsePort, 8080)
    .option('--host <address>', 'the address to listen on', parseFilled, '127.0.0.1')
    .addOption(dataOption())
    .option('--allow-private-urls', 'push to agents on loopback and private addresses')
    .addHelpText('after', ENVIRONMENT)
    .action(async (flags: HubFlags) => (await import('./run.js')).runHub(flags));
}
