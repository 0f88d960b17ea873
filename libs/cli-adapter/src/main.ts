import { runA2a } from './a2a/run-a2a.js';

process.exitCode = await runA2a(process.argv.slice(2));
