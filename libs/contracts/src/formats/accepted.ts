import type { ChannelType } from '../wire/channel.js';

interface Accepted {
  readonly runtimes: readonly string[];
  readonly tiers: readonly number[];
  /** For each type, the ways to configure it: a config needs every key of one way. */
  readonly channels: Readonly<Record<ChannelType, readonly (readonly string[])[]>>;
}

/** What the platform takes. Widen it here, and the validators and JSON Schemas follow. */
export const accepted: Accepted = {
  runtimes: [
    'claude-code',
    'langgraph',
    'deepagents',
    'crewai',
    'autogen',
    'openclaw',
    'hermes',
    'codex',
    'gemini-cli',
    'external',
  ],
  tiers: [1, 2, 3, 4],
  channels: {
    telegram: [['bot_token']],
    slack: [['webhook_url'], ['bot_token', 'channel_id']],
    discord: [['webhook_url']],
    lark: [['webhook_url']],
  },
};
