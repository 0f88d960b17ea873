import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseMemoryTimeout } from '@ligand/client';
import { LigandError } from '@ligand/contracts';
import { pathSetting } from '@ligand/std/fs';
import type { Logger } from './logger.js';
import type { Resolver } from './network/url-guard.js';

/** An OpenAI-compatible embeddings endpoint. */
export interface EmbeddingsOptions {
  /** Such as `http://localhost:11434/v1`, with or without `/embeddings`. */
  url: string;
  model: string;
  apiKey?: string;
  /** How long to wait before going on without a vector. 5 s by default. */
  timeoutMs?: number;
}

/** A Langfuse project, whose traces the hub relays. */
export interface LangfuseOptions {
  /** Such as `https://cloud.langfuse.com`. */
  host: string;
  publicKey: string;
  secretKey: string;
}

/** How to run a hub. Every option has a default. */
export interface HubOptions {
  /** `127.0.0.1` by default. */
  host?: string;
  /** 8080 by default; 0 takes any free port. */
  port?: number;
  /** Holds the embedded database and the generated admin token. `~/.ligand/hub` by default. */
  dataDir?: string;
  /** A PostgreSQL URL, to use in place of the embedded database. */
  databaseUrl?: string;
  /** Made on the first start, and kept in the data folder, when absent. */
  adminToken?: string;
  /** Encrypts the secrets. Made on the first start, and kept in the data folder, when absent. */
  secretsKey?: string;
  /** Gives up on the key with this id, so that secrets can be set again under the hub's own. */
  lostSecretsKeyId?: string;
  /** Requests a minute for each token, or each address without one. 6,000 by default. */
  rateLimit?: number;
  /** Pages on these origins may call the hub, besides its own. */
  corsOrigins?: readonly string[];
  /** The names that the hub answers to, besides `localhost` and addresses. `*` is any name. */
  allowedHosts?: readonly string[];
  /** How many days the activity log keeps what has been read and seen. 7 by default; 0 is for ever. */
  retentionDays?: number;
  /** Lets the hub push to loopback and private addresses. */
  allowPrivateUrls?: boolean;
  /** Serves the test-token route. */
  enableTestTokens?: boolean;
  /** Offers `send_message_to_user` on the MCP bridge. */
  allowBridgeMessages?: boolean;
  /** How long an agent may be silent before it is offline. 60 s by default. */
  offlineAfterMs?: number;
  /** Signs the audit ledger. Without it, nothing can be added. */
  auditSecret?: string;
  /** How often to look for due schedules (1 s), and a clock to use in place of the database's. */
  scheduler?: { tickMs?: number; now?: () => Date };
  /** Holds a folder for each local plugin. `plugins` in the data folder by default. */
  pluginsDir?: string;
  /** Serves the archives of `github://` plugins. `https://codeload.github.com` by default. */
  githubArchiveUrl?: string;
  /** How long fetching one may take. 5 minutes by default. */
  pluginFetchTimeoutMs?: number;
  /** A memory plugin, to use in place of the built-in store. */
  memoryPluginUrl?: string;
  /** How long a call to that plugin may take. 2 s by default. */
  memoryPluginTimeoutMs?: number;
  /** Makes the search of memories go by meaning. */
  embeddings?: EmbeddingsOptions;
  /** Where the traces route gets its traces. */
  langfuse?: LangfuseOptions;
  /** Where Telegram's Bot API is, such as a local Bot API server. */
  telegramApiUrl?: string;
  /** Where Slack's Web API is. */
  slackApiUrl?: string;
  /** Takes the place of `https://hooks.slack.com` in incoming webhooks. */
  slackHooksUrl?: string;
  /** Looks up the host names of agents, in place of the system's resolver. */
  resolver?: Resolver;
  /** How an MCP host on this machine starts an agent, for the console. `molecule-mcp` by default. */
  mcpLauncher?: { command: string; args: string[] };
  /** Stderr by default. */
  logger?: Logger;
}

const DEFAULTS = {
  host: '127.0.0.1',
  port: 8080,
  rateLimit: 6000,
  corsOrigins: ['http://localhost:3000', 'http://localhost:3001'] as readonly string[],
  allowPrivateUrls: false as boolean,
  enableTestTokens: false as boolean,
  offlineAfterMs: 60_000,
  retentionDays: 7,
  telegramApiUrl: 'https://api.telegram.org',
  slackApiUrl: 'https://slack.com/api',
  slackHooksUrl: 'https://hooks.slack.com',
} satisfies HubOptions;

/** The options with their defaults filled in. */
export type HubSettings = HubOptions & typeof DEFAULTS & { dataDir: string };

export function withDefaults(options: HubOptions): HubSettings {
  const given = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  );
  return {
    ...DEFAULTS,
    ...given,
    dataDir: resolve(options.dataDir ?? join(homedir(), '.ligand', 'hub')),
  };
}

/** Reads the hub's environment variables. A blank one counts as unset. */
export function hubOptionsFromEnv(env: NodeJS.ProcessEnv = process.env): HubOptions {
  const read = (name: string): string | undefined => env[name]?.trim() || undefined;
  const rateLimit = read('RATE_LIMIT');
  const adminToken = read('ADMIN_TOKEN');
  if (rateLimit && !/^[1-9]\d{0,14}$/.test(rateLimit)) {
    throw invalidSetting(
      `RATE_LIMIT is "${rateLimit}".`,
      'Set it to a whole number of requests a minute, above 0.',
    );
  }
  if (adminToken && !/^[\x21-\x7e]+$/.test(adminToken)) {
    throw invalidSetting(
      'ADMIN_TOKEN cannot be sent in a header.',
      'Use ASCII characters and no spaces.',
    );
  }
  return {
    dataDir: pathSetting(env, 'LIGAND_DATA_DIR'),
    databaseUrl: read('DATABASE_URL'),
    adminToken,
    secretsKey: read('SECRETS_ENCRYPTION_KEY'),
    lostSecretsKeyId: read('LIGAND_LOST_SECRETS_KEY_ID'),
    pluginsDir: pathSetting(env, 'PLUGINS_DIR'),
    githubArchiveUrl: secureAddress('LIGAND_GITHUB_ARCHIVE_URL', read),
    // Not trimmed: the key must be the one that Molecule's tools derive.
    auditSecret: read('AUDIT_LEDGER_SALT') && env.AUDIT_LEDGER_SALT,
    memoryPluginUrl: webAddress('MEMORY_PLUGIN_URL', read),
    memoryPluginTimeoutMs: parseMemoryTimeout(read('MEMORY_PLUGIN_TIMEOUT')),
    embeddings: embeddingsFrom(read),
    langfuse: langfuseFrom(read),
    telegramApiUrl: webAddress('LIGAND_TELEGRAM_API_URL', read),
    slackApiUrl: webAddress('LIGAND_SLACK_API_URL', read),
    slackHooksUrl: webAddress('LIGAND_SLACK_HOOKS_URL', read),
    rateLimit: rateLimit ? Number(rateLimit) : undefined,
    corsOrigins: read('CORS_ORIGINS')
      ?.split(/[\s,]+/)
      .filter(Boolean)
      .map(toOrigin),
    allowedHosts: read('LIGAND_ALLOWED_HOSTS')
      ?.split(/[\s,]+/)
      .filter(Boolean)
      .map(toHostName),
    retentionDays: toDays(read('LIGAND_RETENTION_DAYS')),
    enableTestTokens: /^(1|true)$/i.test(read('MOLECULE_ENABLE_TEST_TOKENS') ?? ''),
    allowBridgeMessages: /^true$/i.test(read('MOLECULE_MCP_ALLOW_SEND_MESSAGE') ?? ''),
  };
}

type Read = (name: string) => string | undefined;

function embeddingsFrom(read: Read): EmbeddingsOptions | undefined {
  const url = webAddress('LIGAND_EMBEDDINGS_URL', read);
  const model = read('LIGAND_EMBEDDINGS_MODEL');
  if (url && model) return { url, model, apiKey: read('LIGAND_EMBEDDINGS_API_KEY') };
  if (!url && !model) return undefined;
  throw invalidSetting(
    'Only one of LIGAND_EMBEDDINGS_URL and LIGAND_EMBEDDINGS_MODEL is set.',
    'Set both to search by meaning, or neither.',
  );
}

/** Keys without a host are an agent's own, in a shell that the hub shares. */
function langfuseFrom(read: Read): LangfuseOptions | undefined {
  const host = webAddress('LANGFUSE_HOST', read);
  const publicKey = read('LANGFUSE_PUBLIC_KEY');
  const secretKey = read('LANGFUSE_SECRET_KEY');
  if (!host) return undefined;
  if (publicKey && secretKey) return { host, publicKey, secretKey };
  throw invalidSetting(
    'LANGFUSE_HOST is set without both LANGFUSE_PUBLIC_KEY and LANGFUSE_SECRET_KEY.',
    'Set all three to relay traces, or unset the host.',
  );
}

/** A bad one is not quoted, as it may hold a key. */
function webAddress(name: string, read: Read): string | undefined {
  const url = read(name);
  if (!url || (/^https?:\/\/[^@/]+(\/|$)/i.test(url) && URL.canParse(url))) return url;
  throw invalidSetting(
    `${name} is not an http or https address.`,
    'Write it like http://localhost:9100, without a user or a password.',
  );
}

/** For code that agents will run, so plain HTTP is only for this machine. */
function secureAddress(name: string, read: Read): string | undefined {
  const url = webAddress(name, read);
  if (!url || /^(https:|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:|\/|$))/i.test(url)) return url;
  throw invalidSetting(`${name} is not an https address.`, 'Use https, or http on localhost.');
}

function toOrigin(entry: string): string {
  if (/^https?:\/\/[^*]+$/i.test(entry) && URL.canParse(entry)) return new URL(entry).origin;
  throw invalidSetting(
    `CORS_ORIGINS has "${entry}", which is not an origin.`,
    'List origins like https://app.example.com, with commas between.',
  );
}

function toHostName(entry: string): string {
  if (entry === '*') return entry;
  const address = entry.includes('://') ? entry : `http://${entry}`;
  if (!entry.includes('*') && URL.canParse(address)) return new URL(address).hostname;
  throw invalidSetting(
    `LIGAND_ALLOWED_HOSTS has "${entry}", which is not a host name.`,
    'List names like hub.example.com, with commas between, or give * for any.',
  );
}

function toDays(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{1,5}(\.\d+)?$/.test(text)) return Number(text);
  throw invalidSetting(
    `LIGAND_RETENTION_DAYS is "${text}".`,
    'Set it to a number of days, such as 30, or to 0 to keep everything.',
  );
}

const invalidSetting = (message: string, hint: string): LigandError =>
  new LigandError({ code: 'invalid_config', message, hint });
