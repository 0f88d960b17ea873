import type { Attachment, InboxMessage } from '../tool-context.js';

/** What a person needs to know of a message in order to answer it. */
export function messageFacts(message: InboxMessage): Record<string, string> {
  const { activity_id, peer_id, created_at, in_reply_to, arrival_workspace_id, chat } = message;
  return {
    ID: activity_id,
    From: peer_id || 'user',
    ...(arrival_workspace_id && { To: arrival_workspace_id }),
    ...(chat && { Chat: `${chat.user_name} in ${chat.chat_name} on ${chat.service}` }),
    At: created_at,
    ...(in_reply_to && { Answers: in_reply_to }),
    ...(message.expects_reply === false && { Reply: 'not wanted' }),
    ...(message.task_state && { Task: message.task_state }),
    ...(message.repeat && { Repeat: 'it was taken before, and not finished' }),
    ...(message.attachments && { Files: message.attachments.map(showFile).join(', ') }),
  };
}

/** A message as the tools show it: a task's id is left out where it only repeats the message's. */
export function forModel(message: InboxMessage): InboxMessage {
  const { task_id, ...rest } = message;
  return task_id === message.activity_id ? rest : message;
}

/** A message's text, with a line for each of its files that says where to find it. */
export function textWithFiles({ text, attachments = [] }: InboxMessage): string {
  const files = attachments.map(
    ({ name, path, uri }) => `[file: ${name}, ${path ?? uri ?? 'unavailable'}]`,
  );
  return [text, ...files].filter(Boolean).join('\n');
}

const showFile = ({ name, path, note }: Attachment): string => path ?? `${name} (${note})`;
