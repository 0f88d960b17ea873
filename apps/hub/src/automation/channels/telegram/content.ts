import type { Message, MessageEntity } from '@grammyjs/types';
import type { RemoteFile } from '../chat-event.js';
import { markUp } from '../formatting/rich-text.js';
import { blockQuote, code, codeBlock, link } from '../formatting/write-markdown.js';
import { mediaIn, placeOf } from './media.js';
import { readRichMessage } from './rich-message.js';

export interface Content {
  readonly text: string;
  readonly files: readonly RemoteFile[];
}

/** The fields that say who wrote a message, where and when, and not what. */
const ENVELOPE =
  /^(message_(id|thread_id)|from|chat|date|edit_date|author_signature|via_bot|quote|effect_id|direct_messages_topic)$|^(sender|is|has|reply|forward|business|guest)_/;
/** The fields of what Telegram itself writes in a chat: joins, pins, new titles and so on. */
const SERVICE =
  /^(new_chat|left_chat|delete_chat|pinned|(general_)?forum|video_chat|boost|chat_|community|write_access)|_(created|changed)$/;

/** All that a message says, as Markdown, with its files. Undefined if no person said anything. */
export function contentOf(message: Message): Content | undefined {
  if (message.rich_message) return readRichMessage(message.rich_message);
  const media = mediaIn(message);
  const written = withEntities(
    message.text ?? message.caption ?? '',
    message.entities ?? message.caption_entities,
  );
  const text = written || inWords(message) || (media && `[${media.kind}]`);
  if (text) return { text, files: media ? [media.file] : [] };
  const [unknown] = Object.keys(message).filter((key) => !ENVELOPE.test(key) && !SERVICE.test(key));
  if (!unknown || Object.keys(message).some((key) => SERVICE.test(key))) return undefined;
  return {
    text: `[Sent a ${unknown.replaceAll('_', ' ')}, which the hub cannot show.]`,
    files: [],
  };
}

/** Only the styles that change the meaning are kept. */
export const withEntities = (text: string, entities: readonly MessageEntity[] = []): string =>
  markUp(text, entities, (entity, inside, bare) => {
    switch (entity.type) {
      case 'text_link':
        return link(inside, entity.url);
      case 'code':
        return code(bare);
      case 'pre':
        return `${text[entity.offset - 1] === '\n' || entity.offset === 0 ? '' : '\n'}${codeBlock(bare, entity.language)}`;
      case 'strikethrough':
        return `~~${inside}~~`;
      case 'blockquote':
      case 'expandable_blockquote':
        return blockQuote(inside);
      default:
        return inside;
    }
  });

function inWords({ sticker, venue, location, contact, poll, dice, checklist }: Message): string {
  if (sticker) return `[sticker${sticker.emoji ? ` ${sticker.emoji}` : ''}]`;
  if (venue) return `${venue.title}, ${venue.address} ${placeOf(venue.location)}`;
  if (location) return placeOf(location);
  if (contact) {
    const name = [contact.first_name, contact.last_name].filter(Boolean).join(' ');
    return `[contact: ${name}, ${contact.phone_number}]`;
  }
  if (poll)
    return [`Poll: ${poll.question}`, ...poll.options.map(({ text }) => `- ${text}`)].join('\n');
  if (dice) return `[${dice.emoji} shows ${dice.value}]`;
  if (!checklist) return '';
  const tasks = checklist.tasks.map(
    (task) => `- [${task.completion_date ? 'x' : ' '}] ${task.text}`,
  );
  return [checklist.title, ...tasks].join('\n');
}
