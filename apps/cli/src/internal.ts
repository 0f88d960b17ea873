// For the drift gate and the docs site, which walk the command tree. Nobody else should import this.

export { loadSubcommands } from './load-subcommands.js';
export { createProgram } from './program.js';
