import { platformContract, type InboxMessage, type ToolContext } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import { answerHint, cutToBudget } from '@ligand/contracts/tools';
import * as z from 'zod';
import type { PeerDirectory } from './peer-directory.js';
import { safeBody, safeLabel, safeName } from './sanitise.js';

const CHECKS = {
  kind: z.enum(['peer_agent', 'canvas_user']),
  method: z.enum(['message/send', 'tasks/send', 'tasks/get', 'notify']),
  time: z.iso.datetime({ offset: true }),
};

/** The host shows `content` in a tag, and makes each entry of `meta` an attribute of that tag. */
export type Push = { content: string; meta: Record<string, string> };

const checked = (schema: z.ZodType<string>, value: unknown): string =>
  schema.safeParse(value).data ?? '';
const checkedId = (value: unknown): string => checked(uuid, value).toLowerCase();
const filled = (entries: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(entries).filter(([, value]) => value));

function attachmentLines({ attachments = [] }: InboxMessage): string[] {
  return attachments.map(({ name, status, path }) => {
    const file = path ?? `${safeLabel(name)} (${status})`;
    return `[attached: ${safeBody(file.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' '))}]`;
  });
}

const describeUser = ({ chat, peer_id }: InboxMessage): string =>
  chat
    ? `chat user ${safeName(chat.user_name)} in ${safeName(chat.chat_name)} on ${safeLabel(chat.service)}${peer_id && ', by a channel that you set up, so not your user'}`
    : 'canvas user';

/** Puts a message in the form of a channel notification. */
export async function describeMessage(
  message: InboxMessage,
  context: Pick<ToolContext, 'membership'>,
  peers: PeerDirectory,
): Promise<Push> {
  const membership = context.membership(message.arrival_workspace_id);
  const peerId = checkedId(message.peer_id);
  const peer = peerId ? await peers.find(membership, peerId) : {};
  const [name, role] = [safeLabel(peer.name), safeLabel(peer.role)];
  const cardPath = platformContract.discovery.discover.path.replace(':id', peerId);
  const sender =
    message.kind === 'canvas_user' || message.chat
      ? describeUser(message)
      : `${name || 'peer-agent'}${role && ` (${role})`} · peer_id=${peerId}`;
  const activityId = checkedId(message.activity_id);
  const hint = answerHint(activityId, message.expects_reply !== false);
  const { kept, leftOut } = cutToBudget(message.text);

  return {
    content: [
      `[from ${sender}]`,
      safeBody(kept),
      ...(leftOut ? [`[truncated: ${leftOut}, which inbox_peek and read_more give]`] : []),
      ...attachmentLines(message),
      `[${hint}]`,
    ].join('\n'),
    meta: {
      source: 'molecule',
      kind: checked(CHECKS.kind, message.kind),
      peer_id: peerId,
      method: checked(CHECKS.method, message.method),
      activity_id: activityId,
      ts: checked(CHECKS.time, message.created_at),
      ...filled({
        agent_card_url: peerId && membership.platformUrl + cardPath,
        peer_name: name,
        peer_role: role,
        arrival_workspace_id: checkedId(message.arrival_workspace_id),
        in_reply_to: safeLabel(message.in_reply_to),
      }),
    },
  };
}
