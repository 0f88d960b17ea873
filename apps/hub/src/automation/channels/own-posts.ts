import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { ChatMessage } from './chat-event.js';
import type { ReplyDeps } from './deps.js';

// The hub notes what its bots post: a reply to a post belongs to the agent that made it, and in a
// broadcast channel one bot hears another's post as if a person had written it.

const KEPT_DAYS = 30;
const PRUNE_EVERY_MS = 60 * 60_000;

export const digestOf = (text: string): string =>
  createHash('sha256').update(text.trim()).digest('base64url');

/** Noted first, by its text, as the other bot may hear of it before the service gives its id. */
export async function notingPost(
  db: Db,
  { channel_id, chat_id, text }: { channel_id: string; chat_id: string; text: string },
  post: () => Promise<string>,
): Promise<void> {
  const noted = await db
    .insertInto('channel_posts')
    .columns(['channel_id', 'chat_id', 'digest'])
    // The channel may have been deleted meanwhile.
    .expression(
      sql`select id, ${chat_id}, ${digestOf(text)} from channels where id = ${channel_id} for key share`,
    )
    .returning('id')
    .executeTakeFirst();
  const message_id = await post();
  if (noted && message_id)
    await db.updateTable('channel_posts').set({ message_id }).where('id', '=', noted.id).execute();
}

export async function isOwnPost(
  db: Db,
  { chat, messageId, anonymousText }: ChatMessage,
): Promise<boolean> {
  if (anonymousText === undefined) return false;
  const isUnderWay = sql<boolean>`message_id is null and digest = ${digestOf(anonymousText)}
    and created_at > now() - interval '10 minutes'`;
  const post = await db
    .selectFrom('channel_posts')
    .select('id')
    .where('chat_id', '=', chat.id)
    // Taking a post's buttons away comes as an edit of it.
    .where((eb) => eb.or([eb('message_id', '=', messageId.replace(/-edit-.*/, '')), isUnderWay]))
    .executeTakeFirst();
  return post !== undefined;
}

export function keepPruningPosts({ db, every }: ReplyDeps): void {
  const old = sql<string>`now() - make_interval(days => ${KEPT_DAYS})`;
  every(PRUNE_EVERY_MS, 'prune chat posts', () =>
    db.deleteFrom('channel_posts').where('created_at', '<', old).execute(),
  );
}
