import { blocks, code, page, table, type Page } from '../page.js';

const HIDDEN = "Hidden while a skill's scripts load.";

/** Every variable that Ligand reads, by who reads it. A test holds this to the source. */
export const variables: Record<string, Record<string, string>> = {
  'An agent': {
    PLATFORM_URL: 'The hub or Molecule server.',
    WORKSPACE_ID: 'The workspace to act as.',
    MOLECULE_WORKSPACE_TOKEN: "That workspace's token.",
    MOLECULE_WORKSPACES:
      'Several workspaces, in place of those two: `[{"id": "...", "token": "..."}]`.',
    CONFIGS_DIR: 'The [state folder](../reference/state-folder.md).',
    MOLECULE_AGENT_NAME: "The name on the agent's card.",
    MOLECULE_AGENT_DESCRIPTION: 'The description on its card.',
    MOLECULE_AGENT_SKILLS: 'The skills on its card, with commas between.',
    MOLECULE_ATTACHMENT_DIRS:
      'The only folders that [attachments](../concepts/delivery.md#attachments) may be sent from.',
    LIGAND_EXTRA_TOOLS:
      'Modules with [tools of your own](../how-to/write-a-tool.md), separated as in `PATH`.',
    MOLECULE_MCP_POLL_TIMEOUT_SECS:
      'How long an MCP host is told to wait for messages each turn: 2 by default, 60 at most.',
    MOLECULE_MCP_DISABLE_HEARTBEAT: 'If not blank, the agent neither registers nor heartbeats.',
    MOLECULE_MCP_DISABLE_INBOX: 'If not blank, it keeps no inbox.',
    MOLECULE_MCP_VERBOSE: 'If not blank, it logs more.',
  },
  'ligand connect': {
    MOLECULE_PLATFORM_URL: 'The server. It wins over `PLATFORM_URL`.',
    MOLECULE_WORKSPACE_ID: 'The workspace. It wins over `WORKSPACE_ID`.',
    MOLECULE_POLL_INTERVAL: 'Seconds between polls where there is no long poll. 5 by default.',
    MOLECULE_CURSOR_FILE: 'Keeps the id of the last message that was handled.',
    MOLECULE_REPORTED_URL: 'Has messages [pushed](../how-to/connect-a-command.md) to this address.',
  },
  'A folder that ligand join has set up': {
    LIGAND_RUNNER: "Set by the runner. A host that has it does not act as the folder's agent.",
    CLAUDE_CODE_ENTRYPOINT:
      'Set by Claude Code. The wake-up hook waits only in a terminal session.',
    CLAUDE_PROJECT_DIR: "Set by Claude Code. Only the nearest set-up's hook waits.",
  },
  'ligand init and ligand up': {
    PATH: 'Where the coding agents and their adapters are looked for.',
    SHELL: 'The shell that `ligand up --terminal` starts. `/bin/sh` by default.',
    PATHEXT: 'The endings of their names, on Windows.',
    HOME: 'Adapters are installed below it, in `.ligand/adapters`.',
    USERPROFILE: 'The same, on Windows.',
    LIGAND_TOOLS_KEY:
      "Set by the runner, for the relay that gives a host the team's tools over stdio.",
  },
  'The hub': {
    LIGAND_DATA_DIR: 'The data folder, when `--data` is not given. `~/.ligand/hub` by default.',
    DATABASE_URL:
      'A PostgreSQL to use in place of the embedded database. `ligand memory backfill` reads from it.',
    ADMIN_TOKEN:
      'The admin token, for the hub and the commands that call it. Without it, the first start makes one.',
    RATE_LIMIT: 'Requests a minute for each token, or each address without one. 6,000 by default.',
    CORS_ORIGINS: 'Origins whose pages may call the hub, with commas between.',
    LIGAND_ALLOWED_HOSTS:
      'The [names that the hub answers to](../how-to/run-a-hub.md#put-tls-in-front-of-it), besides `localhost` and addresses.',
    LIGAND_RETENTION_DAYS:
      'How long the log [keeps what was read and seen](../concepts/delivery.md#how-long-messages-are-kept). 7 by default; 0 is for ever.',
    SECRETS_ENCRYPTION_KEY:
      'Encrypts the [secrets](../how-to/tokens-and-secrets.md#secrets). Without it, the first start makes a key.',
    LIGAND_LOST_SECRETS_KEY_ID:
      'Gives up on the key with this id, so that secrets can be set again.',
    AUDIT_LEDGER_SALT:
      'The secret that signs and verifies the [audit ledger](../how-to/monitor.md#the-audit-ledger).',
    PLUGINS_DIR: "The hub's plugin registry, and the shared folder of `loadPlugins`.",
    LIGAND_GITHUB_ARCHIVE_URL: 'Where `github://` plugins come from.',
    LIGAND_TELEGRAM_API_URL:
      "Where [channels](../how-to/chat-channels.md) reach Telegram's Bot API.",
    LIGAND_SLACK_API_URL: "Where they reach Slack's Web API.",
    LIGAND_SLACK_HOOKS_URL: "Where they reach Slack's incoming webhooks.",
    LANGFUSE_HOST: 'The Langfuse server whose traces the hub relays. It needs both keys.',
    LANGFUSE_PUBLIC_KEY: "The Langfuse project's public key.",
    LANGFUSE_SECRET_KEY: 'Its secret key.',
    MOLECULE_ENABLE_TEST_TOKENS: '`1` serves the test-token route, to the admin.',
    MOLECULE_MCP_ALLOW_SEND_MESSAGE:
      '`true` offers `send_message_to_user` on the [MCP bridge](../reference/mcp.md#the-hubs-bridge).',
  },
  Memory: {
    MEMORY_PLUGIN_URL:
      'The memory plugin that the hub, the backfill and `createMemoryClient` call.',
    MEMORY_PLUGIN_TIMEOUT: 'How long a call to it may take, such as `500ms`. `2s` by default.',
    MEMORY_PLUGIN_DATABASE_URL: 'A PostgreSQL for `ligand memory serve`.',
    MEMORY_PLUGIN_LISTEN_ADDR: 'Where it listens: `HOST:PORT`, or `:PORT` for loopback.',
    LIGAND_EMBEDDINGS_URL: 'An OpenAI-compatible endpoint, with which the hub searches by meaning.',
    LIGAND_EMBEDDINGS_MODEL: 'Its model. Needed with the URL.',
    LIGAND_EMBEDDINGS_API_KEY: 'Its key, if it wants one.',
  },
  Operators: {
    MOLECULE_API_URL:
      'The platform of the [operator tools](../reference/mcp.md#the-operator-tools).',
    MOLECULE_URL: 'The same, when that is unset. `PLATFORM_URL` comes last.',
    MOLECULE_API_KEY: 'Their admin token, when `ADMIN_TOKEN` is unset.',
    MOLECULE_ORG_ID: 'The organisation, on a Molecule server that hosts several.',
    LOG_LEVEL: "`info` or `debug` logs each operator call's name and outcome.",
    AUDIT_LEDGER_DB: 'The PostgreSQL that `ligand audit verify` reads in place of a hub.',
  },
  Proxies: {
    HTTP_PROXY:
      'The proxy of the client and the hub for `http` addresses. Lower-case names work too, and win.',
    HTTPS_PROXY: 'Their proxy for `https` addresses.',
    NO_PROXY: 'What they reach directly.',
  },
  'Runtime adapters': {
    ADAPTER_MODULE: 'The file or package that `loadAdapter` loads.',
    ANTHROPIC_API_KEY: HIDDEN,
    CLAUDE_CODE_OAUTH_TOKEN: HIDDEN,
    OPENAI_API_KEY: HIDDEN,
    GH_TOKEN: HIDDEN,
    GITHUB_TOKEN: HIDDEN,
    WORKSPACE_AUTH_TOKEN: HIDDEN,
  },
  Tests: {
    LIGAND_TEST_DATABASE_URL:
      'A PostgreSQL for `temporaryStore`, in place of the embedded database.',
  },
};

export function environmentPage(): Page {
  return page(
    'reference/environment.md',
    'Environment variables',
    'Every variable that Ligand reads. Those that it sets for a command are in [ligand connect](../how-to/connect-a-command.md).',
    ...Object.entries(variables).map(([reader, group]) => {
      const rows = Object.entries(group).map(([name, meaning]) => [code(name), meaning]);
      return blocks(`## ${reader}`, table(['Variable', 'Meaning'], rows));
    }),
  );
}
