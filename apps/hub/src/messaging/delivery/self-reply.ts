import { readMessage } from '@ligand/contracts';
import type { Base } from '../../base/services.js';
import { tellUser, type TellUserDeps } from '../activity/tell-user.js';
import { storedId } from '../tasks/store.js';
import type { Message } from './message-row.js';

/**
 * A message that is `selfAttributed` names its agent as the sender, so a client that knows no better
 * replies to itself. This passes such a reply on to whoever waits, and says whether it was one.
 */
export async function passOnSelfReply(
  hub: Base<'db'> & TellUserDeps,
  { senderId, target, envelope }: Message,
): Promise<boolean> {
  if (senderId !== target.id) return false;
  const { text, inReplyTo } = readMessage(envelope);
  if (!inReplyTo) return false;
  const asked = await hub.db
    .selectFrom('tasks')
    .innerJoin('activity', 'activity.id', 'tasks.activity_id')
    .select('activity.id')
    .where((eb) => eb.and({ 'tasks.target_id': senderId, source_id: senderId }))
    .where('message_id', '=', storedId(inReplyTo))
    .where('sender_id', 'is', null)
    .where('ended_at', 'is', null)
    .orderBy('tasks.created_at')
    .limit(1)
    .executeTakeFirst();
  if (asked) await tellUser(hub, senderId, { message: text, in_reply_to: asked.id });
  return asked !== undefined;
}
