import { fieldOf, type HostFacts } from './host-facts.js';

export const gemini: HostFacts = {
  runtime: 'gemini',
  title: 'Gemini CLI',
  program: 'gemini',
  command: ['gemini', '--acp'],
  npmPackage: '@google/gemini-cli@0.72.0',
  signIn: 'Run `gemini` and sign in, or give the agent the secret GEMINI_API_KEY.',
  modes: { ask: 'default', edits: 'default', all: 'default' },
  args: ({ model }) => (model ? [`--model=${model}`] : []),
  // In a folder that it does not trust it loads no MCP server, and so none of the team's tools.
  env: () => ({ GEMINI_CLI_TRUST_WORKSPACE: 'true', GEMINI_CLI_NO_RELAUNCH: 'true' }),
  mcpServerOf: (call) => fieldOf(call._meta, 'gemini-cli', 'mcp', 'server_name'),
};
