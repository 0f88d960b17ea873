import manifest from '../package.json' with { type: 'json' };
import { exitSoon } from './hosting/run-program.js';
import { runMcp } from './run-mcp.js';

const USAGE = `Usage: molecule-mcp [--help] [--version]

Serves the agent tools over MCP on stdin and stdout. An MCP host starts it.

Environment (\`ligand join NAME\` prints these, and \`ligand doctor\` checks them):
  PLATFORM_URL               the hub, or a Molecule server
  WORKSPACE_ID               the workspace to act as
  MOLECULE_WORKSPACE_TOKEN   its token
  MOLECULE_WORKSPACES        several, in place of those two: [{"id":"...","token":"..."}]
  CONFIGS_DIR                the state folder (default: ~/.molecule-workspace)

Exit codes: 0 when stdin ends or a signal comes, 2 for bad settings, 3 for a refused token.`;

// Other arguments are ignored, as set-ups written for Molecule's program may pass some.
const isGiven = (...flags: string[]): boolean => flags.some((flag) => process.argv.includes(flag));

if (isGiven('--help', '-h')) process.stdout.write(`${USAGE}\n`);
else if (isGiven('--version', '-V')) process.stdout.write(`${manifest.version}\n`);
else exitSoon(await runMcp());
