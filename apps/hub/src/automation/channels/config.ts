import { createHash } from 'node:crypto';
import { badRequest } from '@ligand/server-kit';
import { cutToBytes } from '@ligand/std/text';
import { slackFields, telegramFields, type ConfigField } from './config-fields.js';

/** The chat services that the hub speaks to, in the order of their names. */
export const services = {
  slack: { name: 'Slack', fields: slackFields },
  telegram: { name: 'Telegram', fields: telegramFields },
} as const;

export type ServedType = keyof typeof services;

/** A config that has been checked. */
export type ChannelConfig = Readonly<Partial<Record<string, string>>>;

export const isServed = (type: string): type is ServedType => Object.hasOwn(services, type);

/** The message and the hint that refuse any other type. */
export const notServed = (type: string): [string, string] => [
  `The hub has no "${cutToBytes(type, 40, '…')}" channels.`,
  `Use ${Object.keys(services).join(' or ')}.`,
];

/** Checks a config and tidies it. The mask of a secret in `current` stands for that secret. */
export function checkConfig(
  type: ServedType,
  given: Record<string, unknown>,
  current: ChannelConfig = {},
): ChannelConfig {
  const { name, fields } = services[type];
  const keys = fields.map(({ key }) => key);
  const stray = Object.keys(given).find((key) => !keys.includes(key));
  if (stray !== undefined) {
    throw badRequest(
      `A ${name} channel has no setting "${cutToBytes(stray, 24, '…')}".`,
      `Its settings are ${keys.join(', ')}.`,
    );
  }
  const masked = maskConfig(type, current);
  const config: Record<string, string> = {};
  for (const field of fields) {
    const { key } = field;
    const value = checkField(field, given[key] === masked[key] ? current[key] : given[key]);
    if (value) config[key] = value;
  }
  if (type === 'slack') checkSlackRoutes(config);
  checkNotify(config);
  return config;
}

/** Gives the value as text, or '' for none. A bad one is not quoted, as it may be a secret. */
export function checkField(field: ConfigField, given: unknown): string {
  const { key, required, sensitive, pattern, help } = field;
  // YAML and JSON make a number of a lone id, and a list of several.
  const isWord = (item: unknown): boolean => typeof item === 'string' || Number.isSafeInteger(item);
  const items = Array.isArray(given) && !sensitive ? given : [given];
  const isText = items.every(isWord) || (key === 'notify' && typeof given === 'boolean');
  const text = isText ? items.join(',') : (given ?? '');
  const value = typeof text === 'string' ? text.trim() : undefined;
  if (value === '') {
    if (required) throw badRequest(`The channel needs ${key}.`, help);
    return value;
  }
  if (sensitive && value !== undefined && MASK.test(value)) {
    throw badRequest(
      `${key} is a mask, and not of the stored secret.`,
      'Give the whole secret. Adding approvers needs every secret whole.',
    );
  }
  if (value === undefined || !pattern.test(value)) throw badRequest(`${key} is not valid.`, help);
  return value;
}

function checkSlackRoutes(config: ChannelConfig): void {
  const chats = chatsOf(config).length;
  if (!config.bot_token && !config.webhook_url) {
    throw badRequest(
      'A Slack channel has no way to send.',
      'Give bot_token with channel_id, or else webhook_url.',
    );
  }
  if (chats === 0 && (config.bot_token ?? config.signing_secret ?? config.app_token)) {
    throw badRequest('The channel needs channel_id.', 'Give the id of the Slack channel.');
  }
  if (chats > 1 && !config.bot_token) {
    throw badRequest(
      'An incoming webhook posts to one Slack channel, but several are listed.',
      'List only that channel, or give bot_token.',
    );
  }
}

const YES = /^(true|yes|on)$/i;
const NO = /^(false|no|off)$/i;

function checkNotify(config: ChannelConfig): void {
  const stray = notifiedChatsOf(config).find((id) => !destinationsOf(config).includes(id));
  if (stray === undefined) return;
  throw badRequest(
    `notify names ${stray}, which is not one of the channel's chats.`,
    'Give true, false, or ids that the channel lists.',
  );
}

export const idsIn = (list = ''): string[] => [...new Set(list.split(/\s*,\s*/).filter(Boolean))];

/** The chats that a channel hears. */
export const chatsOf = ({ channel_id = '', chat_id = '' }: ChannelConfig): string[] =>
  idsIn(`${channel_id},${chat_id}`);

/** The chats that it posts to. An incoming webhook knows its own, which is '' here. */
export function destinationsOf(config: ChannelConfig): string[] {
  const chats = chatsOf(config);
  return chats.length > 0 ? chats : [''];
}

/** The chats that get what the agent says unasked. */
export function notifiedChatsOf(config: ChannelConfig): string[] {
  const { notify = 'false' } = config;
  if (NO.test(notify)) return [];
  return YES.test(notify) ? destinationsOf(config) : idsIn(notify);
}

const MASK = /^(\*{3}|.{4}\.{3}.{4})$/;
const SHORTEST_WITH_ENDS_SHOWN = 24;

export const hasMask = (given: Record<string, unknown>): boolean =>
  Object.values(given).some((value) => typeof value === 'string' && MASK.test(value));

export function maskConfig(type: ServedType, config: ChannelConfig): ChannelConfig {
  const masked = { ...config };
  for (const { key, sensitive } of services[type].fields) {
    const value = config[key];
    if (!sensitive || !value) continue;
    const showsEnds = key === 'bot_token' && value.length >= SHORTEST_WITH_ENDS_SHOWN;
    masked[key] = showsEnds ? `${value.slice(0, 4)}...${value.slice(-4)}` : '***';
  }
  return masked;
}

/** Names a bot by its whole token. Its id would not do, because anyone can claim that. */
export const fingerprintOf = (botToken: string): string =>
  createHash('sha256').update(botToken).digest('base64url');

export const botOf = ({ bot_token }: ChannelConfig): string =>
  bot_token ? fingerprintOf(bot_token) : '';
