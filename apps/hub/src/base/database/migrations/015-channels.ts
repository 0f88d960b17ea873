import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const channels: Migration = statements(
  `create table channels (
    id uuid primary key default gen_random_uuid(),
    workspace_id uuid not null references workspaces on delete cascade,
    channel_type text not null,
    sealed_config text not null,
    polled_bot text,
    enabled boolean not null,
    allowed_users json not null,
    message_count bigint not null default 0,
    last_message_at timestamptz,
    last_error text,
    created_at timestamptz not null default clock_timestamp(),
    updated_at timestamptz not null default clock_timestamp(),
    unique (workspace_id, channel_type)
  )`,
  `create index channels_by_bot on channels (polled_bot) where polled_bot is not null`,
  `create table channel_bots (
    fingerprint text primary key,
    holder uuid not null,
    held_until timestamptz not null,
    seen_chats json not null default '[]'
  )`,
  `create table channel_messages (
    activity_id uuid primary key references activity on delete cascade,
    channel_id uuid not null references channels on delete cascade,
    chat_id text not null,
    message_id text not null,
    thread_id text,
    sender text not null,
    excerpt text not null,
    reply_excerpt text,
    reply_hash text,
    created_at timestamptz not null default clock_timestamp(),
    unique (channel_id, chat_id, message_id)
  )`,
  `create index channel_history on channel_messages (channel_id, chat_id, created_at)`,
  `create table channel_replies (
    id uuid primary key default gen_random_uuid(),
    channel_id uuid not null references channels on delete cascade,
    chat_id text not null,
    turn integer not null,
    thread_id text,
    text text not null,
    pieces_sent integer not null default 0,
    created_at timestamptz not null default now(),
    unique (channel_id, chat_id, turn)
  )`,
);
