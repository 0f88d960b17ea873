import { parseArgs } from 'node:util';
import manifest from '../package.json' with { type: 'json' };
import { exitSoon } from './hosting/run-program.js';
import { runMcp } from './run-mcp.js';

const USAGE = `Usage: molecule-mcp [--extra-tools FILE]... [--help] [--version]

Serves the agent tools over MCP on stdin and stdout. An MCP host starts it.
With --extra-tools, it also serves the tools that a JavaScript module exports.

Environment (\`ligand join NAME\` prints these, and \`ligand doctor\` checks them):
  PLATFORM_URL               the hub, or a Molecule server
  WORKSPACE_ID               the workspace to act as
  MOLECULE_WORKSPACE_TOKEN   its token
  MOLECULE_WORKSPACES        several, in place of those two: [{"id":"...","token":"..."}]
  CONFIGS_DIR                the state folder (default: ~/.molecule-workspace)

Exit codes: 0 when stdin ends or a signal comes, 2 for bad settings, 3 for a refused token.`;

// Other arguments are ignored, as set-ups written for Molecule's program may pass some.
const isGiven = (...flags: string[]): boolean => flags.some((flag) => process.argv.includes(flag));

const options = { 'extra-tools': { type: 'string', multiple: true } } as const;
const extraTools = parseArgs({ options, strict: false }).values['extra-tools'] ?? [];

if (isGiven('--help', '-h')) process.stdout.write(`${USAGE}\n`);
else if (isGiven('--version', '-V')) process.stdout.write(`${manifest.version}\n`);
else if (extraTools.every((path) => typeof path === 'string'))
  exitSoon(await runMcp({ extraTools }));
else {
  process.stderr.write('--extra-tools needs the path of a module.\n');
  process.exitCode = 2;
}
