import { fieldOf, TEAM_SERVER, type HostFacts } from './host-facts.js';

export const claudeCode: HostFacts = {
  runtime: 'claude-code',
  title: 'Claude Code',
  program: 'claude',
  command: ['claude-agent-acp'],
  npmPackage: '@agentclientprotocol/claude-agent-acp@0.101.0',
  signIn: 'Run `claude` and sign in, or give the agent the secret ANTHROPIC_API_KEY.',
  // It starts in a mode in which a model decides. Its own `bypassPermissions` refuses to run as root.
  modes: { ask: 'default', edits: 'default', all: 'default' },
  env: ({ model }) => ({ ANTHROPIC_MODEL: model }),
  sessionMeta: ({ pluginSettings }) => ({
    claudeCode: {
      options: {
        allowedTools: [`mcp__${TEAM_SERVER}`],
        settings: pluginSettings,
        // Each would cost a call to the model, and nobody is there to read it.
        promptSuggestions: false,
      },
    },
  }),
  mcpServerOf: (call) =>
    /^mcp__(.+?)__/.exec(String(fieldOf(call._meta, 'claudeCode', 'toolName')))?.[1],
};
