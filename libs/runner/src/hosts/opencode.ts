import type { HostFacts } from './host-facts.js';

export const opencode: HostFacts = {
  runtime: 'opencode',
  title: 'opencode',
  program: 'opencode',
  command: ['opencode', 'acp'],
  npmPackage: 'opencode-ai@1.19.5',
  signIn: "Run `opencode auth login`, or give the agent its provider's key as a secret.",
  env: ({ model }) => ({
    // Left to itself it asks for nothing.
    OPENCODE_PERMISSION: JSON.stringify({ edit: 'ask', bash: 'ask', webfetch: 'ask' }),
    OPENCODE_CONFIG_CONTENT: model && JSON.stringify({ model }),
  }),
};
