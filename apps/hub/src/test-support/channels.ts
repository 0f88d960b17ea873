import { createHmac, randomUUID } from 'node:crypto';
import { platformContract, type Activity, type Channel } from '@ligand/contracts';
import type { TestWorkspace } from '@ligand/testing';
import type { Bot } from './chat-services.js';
import { inbox } from './messages.js';
import type { RawAnswer, TestHub } from './test-hub.js';

export interface Linked extends TestWorkspace {
  readonly bot: Bot;
  readonly secret: string;
  readonly channel: { id: string; channelId: string };
  readonly listed: () => Promise<Channel | undefined>;
}

interface LinkOptions {
  workspace?: TestWorkspace;
  bot?: Bot;
  secret?: string;
  config?: Record<string, unknown>;
  allowed_users?: string[];
  /** By default the agent sets its channel up. */
  byAdmin?: boolean;
}

/** A workspace with a channel to Telegram chat 7, or Slack channel C7. */
export async function link(
  hub: TestHub,
  channel_type: 'telegram' | 'slack',
  { bot = hub.chatServices.addBot(), secret = randomUUID(), ...options }: LinkOptions = {},
): Promise<Linked> {
  const workspace = options.workspace ?? (await hub.join('agent'));
  const { api, params } = workspace;
  const usual =
    channel_type === 'telegram'
      ? { bot_token: bot.token, chat_id: 7, webhook_secret: secret }
      : { bot_token: bot.slackToken, channel_id: 'C7', signing_secret: secret };
  const config = { ...usual, ...options.config };
  const body = { channel_type, config, allowed_users: options.allowed_users };
  const creator = options.byAdmin ? hub.admin : api;
  const channel = { ...params, channelId: (await creator.channels.create({ params, body })).id };
  const listed = async (): Promise<Channel | undefined> => (await api.channels.list({ params }))[0];
  return { ...workspace, bot, secret, channel, listed };
}

let lastId = 0;

export function update(text: string, more: object = {}): { update_id: number; message: object } {
  const chat = { id: 7, type: 'group', title: 'Team' };
  const message = { message_id: ++lastId, chat, from: { id: 42, username: 'owner' }, text };
  return { update_id: lastId, message: { ...message, ...more } };
}

export function fromTelegram(hub: TestHub, secret: string, body: unknown): Promise<RawAnswer> {
  const headers = { 'x-telegram-bot-api-secret-token': secret };
  return hub.send(platformContract.webhooks.chat, { params: { type: 'telegram' }, headers, body });
}

/** A string is sent as a form. JSON is indented, so only its raw bytes fit the signature. */
export function fromSlack(
  hub: TestHub,
  secret: string,
  content: object | string,
  ageSecs = 0,
): Promise<RawAnswer> {
  const isForm = typeof content === 'string';
  const body = isForm ? content : JSON.stringify(content, null, 1);
  const time = String(Math.round(Date.now() / 1000) - ageSecs);
  const signature = createHmac('sha256', secret).update(`v0:${time}:${body}`).digest('hex');
  const headers = {
    'content-type': `application/${isForm ? 'x-www-form-urlencoded' : 'json'}`,
    'x-slack-request-timestamp': time,
    'x-slack-signature': `v0=${signature}`,
  };
  return hub.send(platformContract.webhooks.chat, { params: { type: 'slack' }, headers, body });
}

/** A message in Slack channel C7, to the app whose bot is UBOT. */
export function slackEvent(text: string, more: object = {}): object {
  const event = { type: 'message', channel: 'C7', user: 'U1', ts: `${++lastId}.1`, text, ...more };
  return { type: 'event_callback', authorizations: [{ user_id: 'UBOT', is_bot: true }], event };
}

/** The messages that an agent has been sent, without its own and the notices of uploads. */
export async function received(agent: TestWorkspace): Promise<Activity[]> {
  return (await inbox(agent)).filter(({ method }) => method === 'message/send');
}

/** Answers the newest message. */
export async function answerLast(
  agent: TestWorkspace,
  message: string,
  more: object = {},
): Promise<void> {
  const in_reply_to = (await received(agent)).at(-1)?.id;
  await agent.api.activity.notify({
    params: agent.params,
    body: { message, in_reply_to, ...more },
  });
}
