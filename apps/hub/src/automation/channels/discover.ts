import type { PlatformContract, RouteBody } from '@ligand/contracts';
import { badRequest, HttpError } from '@ligand/server-kit';
import { textAt, valueAt, type Line } from './adapter.js';
import { telegramToken } from './config-fields.js';
import { checkField, fingerprintOf } from './config.js';
import type { ChannelDeps } from './deps.js';
import { findChannels } from './store.js';
import type { SeenChat } from './tables.js';
import { callTelegram, getUpdates, withChatsIn } from './telegram.js';

type Discovery = RouteBody<PlatformContract['channels']['discover'], 200>;

const PRIVACY_WARNING =
  'In groups the bot sees only commands and replies to itself. To change that, send /setprivacy to @BotFather, then add the bot again.';

/** Finds the chats that a Telegram bot has seen, and uses up none of its messages. */
export async function discoverChats(hub: ChannelDeps, givenToken: string): Promise<Discovery> {
  const bot_token = checkField(telegramToken, givenToken);
  const line = { settings: hub.settings, config: { bot_token }, signal: hub.stopping };
  try {
    const bot = await callTelegram(line, 'getMe');
    const chats = await chatsSeen(hub, line, fingerprintOf(bot_token));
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

async function chatsSeen({ db }: ChannelDeps, line: Line, bot: string): Promise<SeenChat[]> {
  await callTelegram(line, 'deleteWebhook');
  // A second getUpdates would cut off the hub's own.
  const polling = await findChannels(db, { polled_bot: bot, enabled: true });
  if (polling.length === 0) return withChatsIn(await getUpdates(line, 0));
  const polled = await db
    .selectFrom('channel_bots')
    .select('seen_chats')
    .where('fingerprint', '=', bot)
    .executeTakeFirst();
  return polled?.seen_chats ?? [];
}
