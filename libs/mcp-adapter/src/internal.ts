// For the `ligand` command. Nobody else should import this.

export { exitSoon } from './hosting/run-program.js';
export { overWatchedStdio } from './hosting/over-stdio.js';
export { toolServer } from './tool-server.js';
