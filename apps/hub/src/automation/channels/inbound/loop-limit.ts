import { sql } from 'kysely';
import type { Db } from '../../../base/database/tables.js';
import type { ChatMessage } from '../chat-event.js';
import type { ChannelRow } from '../tables.js';

const MOST_IN_A_ROW = 20;
const QUIET_MINUTES = 10;

export const LOOP_STOPPED = `The hub stopped a loop: ${MOST_IN_A_ROW} posts in a row in a broadcast channel each followed the agent's answer. It listens there again after ${QUIET_MINUTES} quiet minutes.`;

/**
 * Whether an anonymous post goes on an unbroken run of posts and answers. The hub knows its own
 * bots' posts, but those of another hub or program look like a person's.
 */
export async function isEndlessExchange(
  db: Db,
  channel: ChannelRow,
  message: ChatMessage,
): Promise<boolean> {
  if (message.anonymousText === undefined) return false;
  const latest = await db
    .selectFrom('channel_messages')
    .select([
      'reply_hash',
      sql<number>`extract(epoch from clock_timestamp() - created_at)::float8 / 60`.as('minutes'),
    ])
    .where((eb) => eb.and({ channel_id: channel.id, chat_id: message.chat.id }))
    .orderBy('created_at', 'desc')
    .limit(MOST_IN_A_ROW)
    .execute();
  return (
    latest.length === MOST_IN_A_ROW &&
    latest.every(
      ({ reply_hash, minutes }, index) =>
        reply_hash && minutes - (latest[index - 1]?.minutes ?? 0) < QUIET_MINUTES,
    )
  );
}
