import type { PlatformContract, RouteBody } from '@ligand/contracts';
import { badRequest, HttpError } from '@ligand/server-kit';
import { textAt, valueAt, type Connection } from '../adapter.js';
import { telegramToken } from '../config-fields.js';
import { checkField } from '../config.js';
import type { ChannelDeps } from '../deps.js';
import { withChat } from '../seen-chats.js';
import { findChannels, openReadable } from '../store.js';
import type { SeenChat } from '../tables.js';
import { callTelegram, getUpdates } from './api.js';
import { readUpdate } from './read-update.js';

type Discovery = RouteBody<PlatformContract['channels']['discover'], 200>;

const PRIVACY_WARNING =
  'In groups the bot sees only commands and replies to itself. To change that, send /setprivacy to @BotFather, then add the bot again.';

/** Finds the chats that a Telegram bot has seen, and uses up none of its messages. */
export async function discoverChats(hub: ChannelDeps, givenToken: string): Promise<Discovery> {
  const bot_token = checkField(telegramToken, givenToken);
  const connection = { settings: hub.settings, config: { bot_token }, signal: hub.stopping };
  try {
    const bot = await callTelegram(connection, 'getMe', {});
    const chats = await chatsSeen(hub, connection);
    const readsAll = valueAt(bot, 'can_read_all_group_messages') === true;
    return {
      bot_username: textAt(bot, 'username'),
      chats,
      can_read_all_group_messages: readsAll,
      privacy_warning: readsAll ? '' : PRIVACY_WARNING,
      hint: chats.length
        ? "Put the ids that you want in the channel's chat_id."
        : 'Write to the bot, or add it to a group and write there. Then ask again.',
    };
  } catch (error) {
    if (!(error instanceof HttpError) || error.code !== 'channel_refused') throw error;
    throw badRequest(error.message, 'Check the token, and that no other program polls this bot.');
  }
}

async function chatsSeen({ db, vault }: ChannelDeps, connection: Connection): Promise<SeenChat[]> {
  const channels = openReadable(vault, await findChannels(db, { channel_type: 'telegram' })).filter(
    ({ config }) => config.bot_token === connection.config.bot_token,
  );
  const known = channels.flatMap(({ seen_chats }) => seen_chats).reduce<SeenChat[]>(withChat, []);
  // Telegram gives a bot's updates to one reader. Asking for them would cut off the channel's own.
  if (channels.some(({ config }) => config.webhook_secret)) return known;
  await callTelegram(connection, 'deleteWebhook', {});
  if (channels.some(({ enabled }) => enabled)) return known;
  return (await getUpdates(connection, 0)).map(readUpdate).reduce((chats, event) => {
    if (event?.kind === 'moved') return chats.filter(({ chat_id }) => chat_id !== event.from);
    if (!event || !('chat' in event)) return chats;
    const { id: chat_id, name, type } = event.chat;
    return withChat(chats, { chat_id, name, type });
  }, known);
}
