export { runBackfill, type BackfillOptions } from './run-backfill.js';
