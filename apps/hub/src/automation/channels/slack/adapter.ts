import { createHmac } from 'node:crypto';
import { parseJsonBody, storableJson } from '@ligand/server-kit';
import type { ActionsBlock } from '@slack/types';
import {
  isSameSecret,
  textAt,
  type Adapter,
  type Button,
  type Connection,
  type Destination,
} from '../adapter.js';
import { cannot, fetchBytes, FILE_TIMEOUT_MS, fileIn } from '../call-service.js';
import { splitText } from '../formatting/split-text.js';
import { callIncomingWebhook, callSlack, checkFileUrl } from './api.js';
import { lookUp } from './look-up.js';
import { escape, toMrkdwn } from './mrkdwn.js';
import { readCommand, readEvent, readInteraction } from './read-event.js';

const LONGEST_TEXT = 3000;
const REPLAY_WINDOW_SECS = 5 * 60;

const NO_GUESSING = { parse: 'none', link_names: false, unfurl_links: false, unfurl_media: false };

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
      const form = Object.fromEntries(new URLSearchParams(Buffer.from(request.bytes).toString()));
      if (form.payload) return readInteraction(parseJsonBody(Buffer.from(form.payload)));
      return readCommand(storableJson(form));
    }
    const body = parseJsonBody(request.bytes);
    if (textAt(body, 'type') !== 'url_verification') return readEvent(body);
    return { challenge: textAt(body, 'challenge') };
  },

  lookUp,

  async download(connection, { source, mimeType }) {
    const bearer = botToken(connection);
    const url = checkFileUrl(connection, source);
    const answer = await fetchBytes('slack', connection, {
      url,
      bearer,
      timeoutMs: FILE_TIMEOUT_MS,
    });
    const isPage =
      answer.headers.get('content-type')?.startsWith('text/html') && mimeType !== 'text/html';
    if (answer.status === 302 || (answer.status === 200 && isPage))
      throw cannot('Slack asked the bot to sign in. The app needs the files:read scope.');
    return fileIn('slack', connection, answer);
  },

  split: (text) => splitText(text, LONGEST_TEXT, (character) => escape(character).length),

  async post(connection, to, post) {
    if (post instanceof File) return upload(connection, to, post);
    const { bot_token, username, icon_emoji } = connection.config;
    const message = {
      text: toMrkdwn(post),
      mrkdwn: post.spans.length > 0,
      thread_ts: to.threadId ?? undefined,
      // Blocks would take the place of the text. In an attachment they follow it.
      attachments: post.buttons && [{ blocks: [actionsOf(post.buttons)] }],
      username,
      icon_emoji,
      ...NO_GUESSING,
    };
    const posted = bot_token
      ? await callSlack(connection, 'chat.postMessage', { channel: to.chatId, ...message })
      : await callIncomingWebhook(connection, message);
    return textAt(posted, 'ts');
  },

  async answerPress(connection, { chat, sender, message }, text, isSettled) {
    if (!connection.config.bot_token) return;
    const channel = chat.id;
    await (isSettled
      ? callSlack(connection, 'chat.update', {
          channel,
          ts: message.id,
          text: message.text || text,
          attachments: [],
          parse: 'none',
        })
      : callSlack(connection, 'chat.postEphemeral', { channel, user: sender.id, text }));
  },
};

const actionsOf = (buttons: readonly Button[]): ActionsBlock => ({
  type: 'actions',
  elements: buttons.map(({ label, value }) => ({
    type: 'button',
    text: { type: 'plain_text', text: label },
    action_id: value,
    value,
  })),
});

function botToken({ config }: Connection): string {
  if (config.bot_token) return config.bot_token;
  throw cannot('Files need a bot_token. An incoming webhook carries only text.');
}

async function upload(
  connection: Connection,
  { chatId, threadId }: Destination,
  file: File,
): Promise<string> {
  botToken(connection);
  const asked = new URLSearchParams({ filename: file.name, length: String(file.size) });
  const place = await callSlack(connection, 'files.getUploadURLExternal', asked);
  const url = checkFileUrl(connection, textAt(place, 'upload_url'));
  const body = file.slice(0, file.size, 'application/octet-stream');
  fileIn(
    'slack',
    connection,
    await fetchBytes('slack', connection, { url, body, timeoutMs: FILE_TIMEOUT_MS }),
  );
  const files = JSON.stringify([{ id: textAt(place, 'file_id'), title: file.name }]);
  const shared = new URLSearchParams({
    files,
    channel_id: chatId,
    ...(threadId && { thread_ts: threadId }),
  });
  await callSlack(connection, 'files.completeUploadExternal', shared);
  return '';
}
