import type { Command } from 'commander';
import type { HubChoice } from './connect-as-admin.js';
import { dataOption } from './data-option.js';
import { parseFilled } from './parse-text.js';

/** What every command that works on a running hub takes. */
export interface HubFlags extends HubChoice {
  json?: boolean;
}

export function addHubOptions(command: Command, json = 'print the result as JSON'): Command {
  return command
    .addOption(dataOption())
    .option('--url <url>', "the hub's address (default: the one in the data folder)", parseFilled)
    .option('--json', json);
}
