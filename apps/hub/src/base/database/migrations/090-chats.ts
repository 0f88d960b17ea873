import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const chats: Migration = statements(
  `alter table channels add column last_ignored text, add column seen_chats json not null default '[]'`,
  `update channels set seen_chats = bot.seen_chats from channel_bots bot where bot.fingerprint = polled_bot`,
  `alter table channel_bots drop column seen_chats`,
  `alter table channel_messages add column bot text not null default ''`,
  `update channel_messages set bot = polled_bot from channels where channels.id = channel_id and polled_bot is not null`,
  `alter table channel_messages drop constraint channel_messages_channel_id_chat_id_message_id_key,
    add unique (channel_id, chat_id, message_id, bot)`,
  `alter table channel_replies add column files json not null default '[]',
    add column activity_id uuid, add column approval_id uuid`,
  `create table channel_posts (
    id uuid primary key default gen_random_uuid(),
    channel_id uuid not null references channels on delete cascade,
    chat_id text not null,
    message_id text,
    digest text not null,
    created_at timestamptz not null default now()
  )`,
  `create index channel_posts_by_message on channel_posts (chat_id, message_id)`,
);
