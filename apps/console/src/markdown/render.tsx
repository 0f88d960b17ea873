import { decodeHTMLStrict } from 'entities/decode';
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import type { ComponentChild, VNode } from 'preact';
import { CodeBlock } from './code-block.js';

// Tokens become elements, and never a string of HTML, so there is nothing to sanitise.

const MOST_DEPTH = 24;
const SAFE_LINK = /^(https?:\/\/|mailto:)/i;

/** Undefined for a text that the parser cannot take. */
export function renderMarkdown(text: string): ComponentChild[] | undefined {
  try {
    return renderAll(Lexer.lex(text, { gfm: true, breaks: true }), 0);
  } catch {
    return undefined;
  }
}

const renderAll = (tokens: Token[], depth: number): ComponentChild[] =>
  tokens.map((token) => (depth < MOST_DEPTH ? render(token as MarkedToken, depth + 1) : token.raw));

function render(token: MarkedToken, depth: number): ComponentChild {
  const inner = 'tokens' in token && token.tokens && renderAll(token.tokens, depth);
  switch (token.type) {
    case 'space':
    case 'def':
      return null;
    case 'text':
      return inner || decodeHTMLStrict(token.text);
    case 'escape':
      return token.text;
    case 'paragraph':
      return <p>{inner}</p>;
    // A message's headings are no part of the page's outline.
    case 'heading':
      return <p data-heading={token.depth}>{inner}</p>;
    case 'strong':
      return <strong>{inner}</strong>;
    case 'em':
      return <em>{inner}</em>;
    case 'del':
      return <del>{inner}</del>;
    case 'blockquote':
      return <blockquote>{inner}</blockquote>;
    case 'br':
      return <br />;
    case 'hr':
      return <hr />;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'code':
      return <CodeBlock text={token.text} language={token.lang?.split(/\s/)[0]} />;
    case 'list':
      return token.ordered ? (
        <ol start={Number(token.start)}>{renderAll(token.items, depth)}</ol>
      ) : (
        <ul>{renderAll(token.items, depth)}</ul>
      );
    case 'list_item':
      return <li>{inner}</li>;
    case 'checkbox':
      return <input type="checkbox" disabled checked={token.checked} aria-label="Done" />;
    case 'table':
      return renderTable(token, depth);
    case 'link':
      return renderLink(token.href, inner);
    // Fetching it would tell its host when the user reads, and whatever the address holds.
    case 'image':
      return renderLink(token.href, `Image: ${token.text || token.href}`);
    case 'html':
      return token.block ? <p class="text">{token.raw.trimEnd()}</p> : token.raw;
  }
}

function renderLink(written: string, label: ComponentChild): VNode {
  const href = decodeHTMLStrict(written);
  if (!SAFE_LINK.test(href)) return <span title={href}>{label}</span>;
  return (
    <a href={href} title={href} target="_blank" rel="noopener noreferrer">
      {label}
    </a>
  );
}

function renderTable({ header, rows }: Tokens.Table, depth: number): VNode {
  const row = (Cell: 'th' | 'td', cells: Tokens.TableCell[]): VNode => (
    <tr>
      {cells.map(({ tokens, align }) => (
        <Cell style={{ textAlign: align ?? 'start' }}>{renderAll(tokens, depth)}</Cell>
      ))}
    </tr>
  );
  return (
    <div class="scrolls" tabIndex={0}>
      <table>
        <thead>{row('th', header)}</thead>
        <tbody>{rows.map((cells) => row('td', cells))}</tbody>
      </table>
    </div>
  );
}
