import { parseJsonBody } from '@ligand/server-kit';
import {
  isSameSecret,
  textAt,
  type Adapter,
  type Connection,
  type Destination,
  type Post,
} from '../adapter.js';
import {
  asFailure,
  cannot,
  ChatMoved,
  fetchBytes,
  FILE_TIMEOUT_MS,
  fileIn,
  mayPass,
  under,
} from '../call-service.js';
import { splitText } from '../formatting/split-text.js';
import { callTelegram } from './api.js';
import { readUpdate } from './read-update.js';

const LONGEST_TEXT = 4096;
const LARGEST_DOWNLOAD_MIB = 20;
const PHOTO_TYPES = new Set(['image/jpeg', 'image/png']);

export const telegram: Adapter = {
  verifies(request, { webhook_secret }) {
    const given = request.header('x-telegram-bot-api-secret-token') ?? '';
    return webhook_secret !== undefined && isSameSecret(given, webhook_secret);
  },

  read: ({ bytes }) => readUpdate(parseJsonBody(bytes)),

  async download(connection, { source, size = 0 }) {
    if (size > LARGEST_DOWNLOAD_MIB * 2 ** 20)
      throw cannot(`Telegram gives bots no file larger than ${LARGEST_DOWNLOAD_MIB} MiB.`);
    const { settings, config } = connection;
    const path = textAt(
      await callTelegram(connection, 'getFile', { file_id: source }),
      'file_path',
    );
    const url = under(settings.telegramApiUrl, `/file/bot${config.bot_token}/${path}`);
    const answer = await fetchBytes('telegram', connection, { url, timeoutMs: FILE_TIMEOUT_MS });
    return fileIn('telegram', connection, answer);
  },

  split: (text) => splitText(text, LONGEST_TEXT),

  post: async (connection, to, post) => textAt(await send(connection, to, post), 'message_id'),

  async answerPress(connection, { pressId, chat, message }, text, isSettled) {
    await callTelegram(connection, 'answerCallbackQuery', { callback_query_id: pressId, text });
    if (!isSettled) return;
    await callTelegram(connection, 'editMessageReplyMarkup', {
      chat_id: chat.id,
      message_id: Number(message.id),
    });
  },
};

async function send(
  connection: Connection,
  { chatId, threadId }: Destination,
  post: Post,
): Promise<unknown> {
  const to = { chat_id: chatId, message_thread_id: threadId ? Number(threadId) : undefined };
  if (post instanceof File) {
    const asDocument = (): Promise<unknown> =>
      callTelegram(connection, 'sendDocument', { ...to, document: post }, FILE_TIMEOUT_MS);
    if (!PHOTO_TYPES.has(post.type)) return asDocument();
    // A photo has limits of size and shape that a document has not.
    return callTelegram(connection, 'sendPhoto', { ...to, photo: post }, FILE_TIMEOUT_MS).catch(
      ifRefused(/./, asDocument),
    );
  }
  const { text, spans, buttons } = post;
  const row = buttons?.map(({ label, value }) => ({ text: label, callback_data: value }));
  const plain = {
    ...to,
    text,
    link_preview_options: { is_disabled: true },
    reply_markup: row && { inline_keyboard: [row] },
  };
  const asPlain = (): Promise<unknown> => callTelegram(connection, 'sendMessage', plain);
  if (spans.length === 0) return asPlain();
  // Entities, unlike a parse_mode, leave the text as it is: nothing in it needs escaping.
  return callTelegram(connection, 'sendMessage', { ...plain, entities: [...spans] }).catch(
    ifRefused(/entit|url/i, asPlain),
  );
}

const ifRefused =
  (reason: RegExp, instead: () => Promise<unknown>) =>
  (error: unknown): Promise<unknown> => {
    const failure = asFailure(error);
    if (mayPass(failure) || failure instanceof ChatMoved || !reason.test(failure.message))
      throw failure;
    return instead();
  };
