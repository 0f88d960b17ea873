// For the drift gate, which walks the command tree. Nobody else should import this.

export { createProgram } from './program.js';
