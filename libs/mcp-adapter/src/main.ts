import { runMcp } from './run-mcp.js';

process.exitCode = await runMcp();
