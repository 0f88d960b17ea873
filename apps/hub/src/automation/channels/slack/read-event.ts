import { isRecord } from '@ligand/std/json';
import type { GenericMessageEvent, MessageAttachment, SlackEvent } from '@slack/types';
import { textAt, valueAt } from '../adapter.js';
import {
  orUnreadable,
  type Chat,
  type ChatEvent,
  type Person,
  type Quote,
  type RemoteFile,
} from '../chat-event.js';
import { fromMrkdwn } from './mrkdwn.js';

// These read the same payloads from a webhook and from Socket Mode.

/** What a mention and the subtypes that people write have in common. */
type Written = Partial<Omit<GenericMessageEvent, 'type' | 'subtype'>>;

/** The other subtypes are joins, deletions and the like. */
const WRITTEN_SUBTYPES = new Set([undefined, 'file_share', 'thread_broadcast', 'me_message']);

export function readEvent(body: unknown): ChatEvent | undefined {
  if (!isRecord(body) || !isRecord(body.event)) return undefined;
  const event = body.event as unknown as SlackEvent;
  return orUnreadable(() => {
    if (event.type === 'channel_id_changed')
      return { kind: 'moved', from: event.old_channel_id, to: event.new_channel_id };
    // A mention comes as both of these, with one `ts`, and so is stored once.
    if (event.type !== 'message' && event.type !== 'app_mention') return undefined;
    if (WRITTEN_SUBTYPES.has(event.subtype)) return readWritten(body, event as Written);
    if (event.type !== 'message' || event.subtype !== 'message_changed') return undefined;
    const [now, before] = [event.message, event.previous_message] as (Written | undefined)[];
    // A link's preview is added by a change too.
    if (!now?.edited || now.text === before?.text) return undefined;
    return readWritten(body, { ...now, channel: event.channel, channel_type: event.channel_type });
  });
}

function readWritten(body: Record<string, unknown>, message: Written): ChatEvent | undefined {
  const { ts, user = '', thread_ts, edited, channel = '', channel_type = '' } = message;
  const bots = [body.authorizations].flat().filter((each) => valueAt(each, 'is_bot') !== false);
  const botId = textAt(bots[0], 'user_id');
  if (!ts || message.bot_id || (botId && user === botId)) return undefined;

  const [address = '', addressed] =
    /^\s*<@(\w+)(?:\|[^>]*)?>[\s:,]*(?=\S)/.exec(message.text ?? '') ?? [];
  const isForBot = botId ? addressed === botId : textAt(body, 'event', 'type') === 'app_mention';
  const written = fromMrkdwn((message.text ?? '').slice(isForBot ? address.length : 0));
  const files = (message.files ?? []).map(fileOf);
  const quotes = (message.attachments ?? []).flatMap(quoteOf);
  return {
    kind: 'message',
    chat: { id: channel, name: '', type: channel_type },
    threadId: thread_ts,
    messageId: edited ? `${ts}-edit-${edited.ts}` : ts,
    parentId: thread_ts ?? (edited && ts),
    sender: personOf(user),
    text:
      written ||
      (files.length > 0
        ? '[file]'
        : quotes.length > 0
          ? '[shared message]'
          : '[A message without text.]'),
    quotes,
    files,
    remark: edited && 'Edited',
    isDirect: channel_type === 'im',
    extra: { team_id: textAt(body, 'team_id') || undefined, thread_ts },
  };
}

const fileOf = (file: NonNullable<Written['files']>[number]): RemoteFile => ({
  source: file.url_private_download ?? file.url_private ?? '',
  name: file.name ?? file.title ?? 'file',
  mimeType: file.mimetype,
  size: file.size,
});

/** A message that was shared comes as an attachment. */
function quoteOf({ author_name = '', text, fallback }: MessageAttachment): Quote[] {
  const shared = text ?? fallback;
  return shared ? [{ author: author_name, text: fromMrkdwn(shared) }] : [];
}

export function readCommand(form: unknown): ChatEvent | undefined {
  const at = (key: string): string => textAt(form, key);
  if (!at('command') || !at('trigger_id')) return undefined;
  const isDirect = at('channel_name') === 'directmessage';
  return {
    kind: 'message',
    // The bot cannot post where two people talk. A post to a user's id goes to them directly.
    chat: chatOf(at(isDirect ? 'user_id' : 'channel_id'), at('channel_name')),
    messageId: at('trigger_id'),
    sender: personOf(at('user_id'), at('user_name')),
    text: fromMrkdwn(at('text')) || at('command'),
    quotes: [],
    files: [],
    isCommand: true,
    isDirect,
    extra: { team_id: at('team_id') || undefined, command: at('command') },
  };
}

export function readInteraction(payload: unknown): ChatEvent | undefined {
  const at = (...path: string[]): string => textAt(payload, ...path);
  const value = textAt([valueAt(payload, 'actions')].flat()[0], 'value');
  if (at('type') !== 'block_actions' || !value) return undefined;
  return {
    kind: 'button',
    chat: chatOf(at('channel', 'id'), at('channel', 'name')),
    sender: personOf(at('user', 'id'), at('user', 'username') || at('user', 'name')),
    value,
    pressId: at('trigger_id'),
    message: {
      id: at('container', 'message_ts') || at('message', 'ts'),
      text: at('message', 'text'),
    },
  };
}

const chatOf = (id: string, name: string): Chat => ({ id, name, type: '' });

const personOf = (id: string, name = ''): Person => ({
  id,
  username: name || id,
  displayName: name || id,
});
