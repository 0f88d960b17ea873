import { sql } from 'kysely';
import { chatsOf, idsIn } from './config.js';
import type { ReplyDeps } from './deps.js';
import { configColumns, openReadable } from './store.js';

/** Follows a chat to its new id, as when a Telegram group becomes a supergroup. */
export async function moveChat(
  { db, vault }: ReplyDeps,
  channelId: string,
  { from, to }: { from: string; to: string },
): Promise<void> {
  if (!/^-?\w{1,40}$/.test(to)) return;
  const moved = (ids: string[]): string[] => ids.map((id) => (id === from ? to : id));
  await db.transaction().execute(async (trx) => {
    const rows = await trx
      .selectFrom('channels')
      .selectAll()
      .where('id', '=', channelId)
      .forNoKeyUpdate()
      .execute();
    const [channel] = openReadable(vault, rows);
    if (!channel || !chatsOf(channel.config).includes(from)) return;
    const config = { ...channel.config };
    for (const key of ['chat_id', 'channel_id', 'notify'])
      config[key] &&= moved(idsIn(config[key])).join(',');
    await trx
      .updateTable('channels')
      .set({
        ...(await configColumns(trx, vault, channel, config)),
        allowed_users: JSON.stringify(moved(channel.allowed_users)),
        seen_chats: JSON.stringify(channel.seen_chats.filter(({ chat_id }) => chat_id !== from)),
        updated_at: sql`clock_timestamp()`,
      })
      .where('id', '=', channelId)
      .execute();
  });
}
