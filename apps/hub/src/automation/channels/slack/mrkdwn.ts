import { markUp, type RichText, type Span } from '../formatting/rich-text.js';
import { link } from '../formatting/write-markdown.js';

/** Slack has no escape for its marks. This keeps one from touching its neighbour. */
const INVISIBLE = '\u200b';
const MARKS = { bold: '*', italic: '_', strikethrough: '~', code: '`' };

// Every mention and every link is between angle brackets.
export const escape = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

const unescape = (text: string): string =>
  text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');

/** Slack's own markup for a text. It can mention nobody. */
export function toMrkdwn({ text, spans }: RichText): string {
  const apartFrom = (index: number): string =>
    /[\p{L}\p{N}]/u.test(text[index] ?? '') ? INVISIBLE : '';

  function wrap(span: Span, inside: string, bare: string): string {
    switch (span.type) {
      case 'text_link': {
        const url = escape(span.url.replace(/[|\s]/g, encodeURIComponent));
        return bare === span.url ? `<${url}>` : `<${url}|${escape(bare.replaceAll('\n', ' '))}>`;
      }
      case 'pre':
        return `\`\`\`\n${inside.replace(/`(?=`)/g, `\`${INVISIBLE}`)}\n\`\`\``;
      case 'blockquote':
        return inside.replace(/^/gm, '> ');
      default: {
        // A mark holds for one line, and must touch its words.
        const mark = MARKS[span.type];
        const marked = inside.replace(/\S(.*\S)?/g, (words) => mark + words + mark);
        return apartFrom(span.offset - 1) + marked + apartFrom(span.offset + span.length);
      }
    }
  }
  return markUp(text, spans, wrap, escape);
}

const CODE_OR_TAG = /(```[^]*?```|`[^`\n]+`|<[^<>]+>)/;
const EMPHASIS = /(?<![\p{L}\p{N}*~])([*~])([^\s*~](?:[^\n*~]*[^\s*~])?)\1(?![\p{L}\p{N}*~])/gu;

/** Markdown for what Slack sent. A mention that comes without its name is left as `@ID` or `#ID`. */
export function fromMrkdwn(mrkdwn: string): string {
  const pieces = mrkdwn.split(CODE_OR_TAG).map((piece, index) => {
    if (index % 2 === 0) return piece.replace(EMPHASIS, '$1$1$2$1$1');
    const isCode = piece.startsWith('`');
    return piece.replace(/<([^<>|]+)(?:\|([^<>]*))?>/g, (_, target: string, label?: string) =>
      isCode && label ? label : readTag(target, label),
    );
  });
  return unescape(pieces.join(''));
}

function readTag(target: string, label = ''): string {
  if (/^[@#]/.test(target)) return label ? target.charAt(0) + label : target;
  if (target.startsWith('!')) return label || `@${target.slice(1)}`;
  return target.replace(/^(mailto|tel):/, '') === label ? label : link(label, target);
}
