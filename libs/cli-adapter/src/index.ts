export { writeOutput } from './output/write.js';
export { runA2a, type A2aOptions } from './a2a/run-a2a.js';
