import type { MarkedToken, Token, Tokens } from 'marked';
import { join, markUp, plain, styled, type RichText } from './rich-text.js';

/** Past these a text is sent as it is, since reading it could hold up the hub. */
const LONGEST_TEXT = 100_000;
const MOST_MARKS_IN_A_PARAGRAPH = 1000;

const STYLES = { strong: 'bold', em: 'italic', del: 'strikethrough' } as const;
const CHARACTERS = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", nbsp: '\u00a0' }),
);
const WIDEST_COLUMN = 40;

/** Reads an agent's Markdown into what every chat can show. Headings become bold, and tables code. */
export async function readMarkdown(markdown: string): Promise<RichText> {
  if (markdown.length > LONGEST_TEXT || markdown.split(/\n\s*\n/).some(isCrowded))
    return plain(markdown);
  const { Lexer } = await import('marked');
  const read = blocks(new Lexer({ gfm: true }).lex(markdown), '\n\n', '');
  return read.text.trim() ? read : plain(markdown);
}

const isCrowded = (paragraph: string): boolean =>
  (paragraph.match(/(?<!\w)_|[*~[>]|(?<=[-+.)] )(?:[-+]|\d+[.)]) /g)?.length ?? 0) >
  MOST_MARKS_IN_A_PARAGRAPH;

/** Telegram refuses a message that links to a host without a dot, or to a file. */
const isWebAddress = (url: string): boolean =>
  /^https?:\/\/[^\s/]+\.[^\s/]/i.test(url) && URL.canParse(url);

const UNSEEN = new Set(['space', 'def', 'checkbox']);

function blocks(tokens: Token[], gap: string, indent: string): RichText {
  const shown = tokens.filter(({ type }) => !UNSEEN.has(type));
  return join(
    shown.map((token) => readToken(token as MarkedToken, indent)),
    gap + indent,
  );
}

const inline = (tokens: Token[]): RichText => blocks(tokens, '', '');

function readToken(token: MarkedToken, indent: string): RichText {
  switch (token.type) {
    case 'paragraph':
      return inline(token.tokens);
    case 'text':
      if (token.tokens) return inline(token.tokens);
      return plain(
        token.text.replace(/&(#?\w+);/g, (all, name: string) => CHARACTERS.get(name) ?? all),
      );
    case 'heading':
      return styled({ type: 'bold' }, inline(token.tokens));
    case 'strong':
    case 'em':
    case 'del':
      // Lone tildes are far more often "about", or a home folder.
      if (token.type === 'del' && !token.raw.startsWith('~~')) return plain(token.raw);
      return styled({ type: STYLES[token.type] }, inline(token.tokens));
    case 'codespan':
      return styled({ type: 'code' }, plain(token.text));
    case 'code':
      return styled(
        { type: 'pre', language: /^\S+/.exec(token.lang ?? '')?.[0] },
        plain(token.text),
      );
    case 'blockquote':
      return styled({ type: 'blockquote' }, blocks(token.tokens, '\n\n', indent));
    case 'link':
    case 'image':
      return readLink(token);
    case 'list':
      return readList(token, indent);
    case 'table':
      return styled({ type: 'pre' }, plain(alignTable(token)));
    case 'hr':
      return plain('———');
    case 'br':
      return plain('\n');
    case 'escape':
      return plain(token.text);
    default:
      return plain(token.raw.trimEnd());
  }
}

function readLink({ href, text, tokens }: Tokens.Link | Tokens.Image): RichText {
  const isBare = !text || href === text || href.replace(/^(mailto:|http:\/\/)/, '') === text;
  const label = isBare ? plain(text || href) : inline(tokens);
  if (isWebAddress(href)) return styled({ type: 'text_link', url: href }, label);
  return isBare || !href ? label : join([label, plain(`(${href})`)], ' ');
}

function readList({ items, ordered, start }: Tokens.List, indent: string): RichText {
  const lines = items.map(({ task, checked, tokens }, index) => {
    const bullet = ordered ? `${Number(start) + index}.` : '•';
    const box = checked ? '☑' : '☐';
    return join([plain(task ? box : bullet), blocks(tokens, '\n', `${indent}    `)], ' ');
  });
  return join(lines, `\n${indent}`);
}

function alignTable({ header, rows }: Tokens.Table): string {
  const cells = [header, ...rows].map((row) => row.map(({ tokens }) => spellLinks(inline(tokens))));
  const widths = header.map((_, column) =>
    cells.reduce(
      (most, row) => Math.max(most, Math.min(row[column]?.length ?? 0, WIDEST_COLUMN)),
      1,
    ),
  );
  return cells
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** Code cannot hold links. */
const spellLinks = ({ text, spans }: RichText): string =>
  markUp(text, spans, (span, inside) =>
    span.type === 'text_link' && span.url !== inside ? `${inside} (${span.url})` : inside,
  );
