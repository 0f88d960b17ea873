import type { Command } from 'commander';
import { parsePort } from '../../parse-port.js';
import { parseFilled } from '../../parse-text.js';
import type { ServeFlags } from './serve-settings.js';

const ENVIRONMENT = `
Environment:
  MEMORY_PLUGIN_DATABASE_URL   use this PostgreSQL instead of the embedded database
  MEMORY_PLUGIN_LISTEN_ADDR    HOST:PORT or :PORT; --host and --port win over it`;

export function addServeCommand(memory: Command): void {
  memory
    .command('serve')
    .description('Run the built-in memory plugin.')
    .option(
      '--port <port>',
      'the port to listen on; 0 takes any free one (default: 9100)',
      parsePort,
    )
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)', parseFilled)
    .option('--data <dir>', "the plugin's data folder (default: ~/.ligand/memory)", parseFilled)
    .option('--strict', 'refuse every write to a namespace that was not created first')
    .addHelpText('after', ENVIRONMENT)
    .action(async (flags: ServeFlags) => (await import('./serve.js')).runServe(flags));
}
