import type { RichBlock, RichMessage, RichMessageButton, RichText } from '@grammyjs/types';
import type { RemoteFile } from '../chat-event.js';
import { blockQuote, code, codeBlock, link } from '../formatting/write-markdown.js';
import { mediaIn, placeOf } from './media.js';

const MARKS: Partial<Record<string, string>> = { bold: '**', italic: '*', strikethrough: '~~' };

/** A message that is made of blocks, as Markdown, with the files in it. */
export function readRichMessage(message: RichMessage): { text: string; files: RemoteFile[] } {
  const files: RemoteFile[] = [];
  const all = (blocks: RichBlock[]): string => blocks.map(whole).filter(Boolean).join('\n\n');

  function whole(block: RichBlock): string {
    const caption = 'caption' in block ? block.caption : undefined;
    const isCredited =
      typeof caption === 'object' && !Array.isArray(caption) && !('type' in caption);
    const below = isCredited
      ? [caption.text, caption.credit]
      : [caption, 'credit' in block ? block.credit : ''];
    return [body(block), ...below.map(inline)].filter(Boolean).join('\n');
  }

  function body(block: RichBlock): string {
    switch (block.type) {
      case 'heading':
        return `${'#'.repeat(Math.min(block.size, 6))} ${inline(block.text)}`;
      case 'pre':
        return codeBlock(inline(block.text), block.language);
      case 'divider':
        return '---';
      case 'mathematical_expression':
        return `$$${block.expression}$$`;
      case 'list':
        return block.items
          .map(({ blocks, value, has_checkbox, is_checked }) => {
            const box = has_checkbox ? `[${is_checked ? 'x' : ' '}] ` : '';
            return `${value ? `${value}.` : '-'} ${box}${all(blocks).replaceAll('\n', '\n   ')}`;
          })
          .join('\n');
      case 'blockquote':
        return blockQuote(all(block.blocks));
      case 'expandable_blockquote':
      case 'pullquote':
        return blockQuote(inline(block.text));
      case 'table': {
        const rows = block.cells.map((row) => row.map(({ text }) => inline(text)));
        return rows
          .toSpliced(
            1,
            0,
            (rows[0] ?? []).map(() => '---'),
          )
          .map((row) => `| ${row.join(' | ')} |`)
          .join('\n');
      }
      case 'details':
        return `${inline(block.summary)}\n\n${all(block.blocks)}`;
      case 'map':
        return placeOf(block.location);
      case 'buttons':
        return block.buttons.map(button).join(' ');
      case 'anchor':
        return '';
      default: {
        if ('blocks' in block) return all(block.blocks);
        if ('text' in block) return inline(block.text);
        const media = mediaIn(block);
        if (media) files.push(media.file);
        return `(${media?.kind ?? block.type})`;
      }
    }
  }

  return { text: all(message.blocks) || '[An empty message.]', files };
}

function inline(text: RichText | undefined): string {
  if (typeof text !== 'object') return text ?? '';
  if (Array.isArray(text)) return text.map(inline).join('');
  switch (text.type) {
    case 'url':
      return link(inline(text.text), text.url);
    case 'email_address':
      return link(inline(text.text), text.email_address);
    case 'phone_number':
      return link(inline(text.text), text.phone_number);
    case 'code':
      return code(inline(text.text));
    case 'custom_emoji':
      return text.alternative_text;
    case 'mathematical_expression':
      return `$${text.expression}$`;
    case 'button':
      return button(text.button);
    case 'anchor':
      return '';
    default: {
      const mark = MARKS[text.type] ?? '';
      return mark + inline(text.text) + mark;
    }
  }
}

const button = (given: RichMessageButton): string =>
  'url' in given ? link(inline(given.text), given.url) : `[${inline(given.text)}]`;
