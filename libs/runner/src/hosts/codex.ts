import { fieldOf, type HostFacts } from './host-facts.js';

export const codex: HostFacts = {
  runtime: 'codex',
  title: 'Codex',
  program: 'codex',
  command: ['codex-acp'],
  npmPackage: '@agentclientprotocol/codex-acp@2.13.0',
  signIn: 'Run `codex login`, or give the agent the secret OPENAI_API_KEY.',
  modes: { ask: 'read-only', edits: 'workspace-write', all: 'agent-full-access' },
  env: ({ model }) => ({ NO_BROWSER: '1', CODEX_CONFIG: model && JSON.stringify({ model }) }),
  // Without it, the first prompt can overtake the team's tools.
  sessionMeta: () => ({ mcpStartupAwaitTimeoutMs: 30_000 }),
  mcpServerOf: (call) =>
    fieldOf(call._meta, 'is_mcp_tool_call') && fieldOf(call.rawInput, 'server'),
};
