import type { FilePart } from '@ligand/contracts/internal/wire';
import type { ColumnType, Generated, Selectable } from 'kysely';
import type { JsonColumn } from '../../base/database/tables.js';
import type { Author } from '../../team/access/protections.js';
import type { ServedType } from './config.js';

export interface ChannelTable {
  id: Generated<string>;
  workspace_id: string;
  channel_type: ServedType;
  /** The config as JSON, sealed by the vault. */
  sealed_config: string;
  /** The fingerprint of the Telegram bot to poll, or the Slack app to open a socket for. Null when messages come by webhook. */
  polled_bot: string | null;
  /** Who chose its secrets and its people. */
  author: Author;
  enabled: boolean;
  allowed_users: JsonColumn<string[]>;
  message_count: Generated<number>;
  last_message_at: string | null;
  last_error: string | null;
  last_ignored: string | null;
  seen_chats: ColumnType<SeenChat[], string | undefined, string>;
  created_at: Generated<string>;
  updated_at: Generated<string>;
}

export type ChannelRow = Selectable<ChannelTable>;

export type SeenChat = { chat_id: string; name: string; type: string };

/** Which hub listens for a bot. */
export interface ChannelBotTable {
  fingerprint: string;
  holder: string;
  held_until: string;
}

/** Where a message in the log came from, and so where its answer goes. */
export interface ChannelMessageTable {
  activity_id: string;
  channel_id: string;
  chat_id: string;
  message_id: string;
  /** The fingerprint of the bot that got it. */
  bot: string;
  thread_id: string | null;
  sender: string;
  excerpt: string;
  reply_excerpt: string | null;
  reply_hash: string | null;
  created_at: Generated<string>;
}

/** An answer that has yet to reach its chat. */
export interface ChannelReplyTable {
  id: Generated<string>;
  channel_id: string;
  chat_id: string;
  /** Its place in the chat's queue. */
  turn: number;
  thread_id: string | null;
  text: string;
  files: ColumnType<FilePart[], string | undefined, string>;
  activity_id: string | null;
  approval_id: string | null;
  /** Counts the files too. */
  pieces_sent: Generated<number>;
  created_at: Generated<string>;
}

/** A message that one of the hub's bots posted, or is posting. */
export interface ChannelPostTable {
  id: Generated<string>;
  channel_id: string;
  chat_id: string;
  /** Null until the service gives it. */
  message_id: string | null;
  /** Of its text. */
  digest: string;
  created_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    channels: ChannelTable;
    channel_bots: ChannelBotTable;
    channel_messages: ChannelMessageTable;
    channel_posts: ChannelPostTable;
    channel_replies: ChannelReplyTable;
  }
}
