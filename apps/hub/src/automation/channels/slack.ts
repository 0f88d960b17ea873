import { createHmac } from 'node:crypto';
import { parseJsonBody, storableText } from '@ligand/server-kit';
import { isSameSecret, textAt, valueAt, type Adapter, type ChatMessage } from './adapter.js';
import { callService, refusal } from './call-service.js';
import { splitText } from './split-text.js';

const LONGEST_TEXT = 3000;
const REPLAY_WINDOW_SECS = 5 * 60;
/** A mention comes as both events, with one `ts`, and so is stored once. */
const MESSAGE_EVENTS = new Set(['message', 'app_mention']);
/** The other subtypes are edits, joins and the like. */
const WRITTEN_SUBTYPES = new Set(['', 'file_share', 'thread_broadcast', 'me_message']);
/** Slack reports these with a 200, though they are its own faults. */
const OUTAGES = new Set([
  'internal_error',
  'fatal_error',
  'service_unavailable',
  'request_timeout',
]);

// Every mention and every disguised link is between angle brackets.
const escape = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const unescape = (text: string): string =>
  text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');

const AS_PLAIN_TEXT = {
  mrkdwn: false,
  parse: 'none',
  link_names: false,
  unfurl_links: false,
  unfurl_media: false,
};

export const slack: Adapter = {
  verifies(request, { signing_secret }) {
    const timestamp = request.header('x-slack-request-timestamp');
    const isFresh = Math.abs(Date.now() / 1000 - Number(timestamp)) <= REPLAY_WINDOW_SECS;
    if (!signing_secret || !isFresh) return false;
    const hmac = createHmac('sha256', signing_secret).update(`v0:${timestamp}:`);
    const signature = `v0=${hmac.update(request.bytes).digest('hex')}`;
    return isSameSecret(request.header('x-slack-signature') ?? '', signature);
  },

  read(request) {
    if (/x-www-form-urlencoded/i.test(request.header('content-type') ?? '')) {
      return readCommand(new URLSearchParams(Buffer.from(request.bytes).toString()));
    }
    const body = parseJsonBody(request.bytes);
    if (textAt(body, 'type') !== 'url_verification') return readEvent(body);
    return { challenge: textAt(body, 'challenge') };
  },

  split: (text) => splitText(text, LONGEST_TEXT, (character) => escape(character).length),

  async post(line, { chatId, threadId }, text) {
    const { bot_token: bearer, webhook_url = '', username, icon_emoji } = line.config;
    const { slackApiUrl, slackHooksUrl } = line.settings;
    const thread_ts = threadId ?? undefined;
    const message = { text: escape(text), thread_ts, username, icon_emoji, ...AS_PLAIN_TEXT };
    const call = bearer
      ? {
          base: slackApiUrl,
          path: '/chat.postMessage',
          bearer,
          body: { channel: chatId, ...message },
        }
      : { base: slackHooksUrl, path: new URL(webhook_url).pathname, body: message };
    const { status, body, retryAfter } = await callService('slack', line, call);
    if (status === 200 && (body === 'ok' || valueAt(body, 'ok') === true)) return;
    const reason = textAt(body, 'error') || textAt(body);
    const meant = reason === 'ratelimited' ? 429 : OUTAGES.has(reason) ? 503 : status;
    throw refusal('slack', line, { status: meant, reason, retryAfter });
  },
};

function readEvent(body: unknown): ChatMessage | undefined {
  const at = (key: string): string => textAt(body, 'event', key);
  const isWritten = MESSAGE_EVENTS.has(at('type')) && WRITTEN_SUBTYPES.has(at('subtype'));
  if (!isWritten || at('bot_id') || !at('text') || !at('ts')) return undefined;
  const threadId = at('thread_ts') || undefined;
  return {
    chatId: at('channel'),
    threadId,
    messageId: at('ts'),
    userId: at('user'),
    username: at('user'),
    text: unescape(at('text')),
    extra: { team_id: textAt(body, 'team_id') || undefined, thread_ts: threadId },
  };
}

function readCommand(form: URLSearchParams): ChatMessage | undefined {
  const at = (key: string): string => storableText(form.get(key) ?? '');
  if (!at('command') || !at('trigger_id')) return undefined;
  return {
    chatId: at('channel_id'),
    messageId: at('trigger_id'),
    userId: at('user_id'),
    username: at('user_name'),
    text: unescape(at('text')) || at('command'),
    extra: { team_id: at('team_id') || undefined, command: at('command') },
  };
}
