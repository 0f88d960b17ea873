import { runBackfill } from './run-backfill.js';

process.exitCode = await runBackfill(process.argv.slice(2));
