export { addApiCommands, type ApiCommandOptions } from './add-api-commands.js';
export type { Terminal } from './terminal.js';
