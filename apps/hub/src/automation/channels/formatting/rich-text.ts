/** A stretch of a text, counted in UTF-16 units. */
export interface Range {
  readonly offset: number;
  readonly length: number;
}

export type Style =
  | { readonly type: 'bold' | 'italic' | 'strikethrough' | 'code' | 'blockquote' }
  | { readonly type: 'pre'; readonly language?: string }
  | { readonly type: 'text_link'; readonly url: string };

/** Telegram takes these as they are. */
export type Span = Range & Style;

/** A text and its styles, kept apart so that it can be cut anywhere. Outer spans come first. */
export interface RichText {
  readonly text: string;
  readonly spans: readonly Span[];
}

export const plain = (text: string): RichText => ({ text, spans: [] });

/** Neither service can nest a style in itself. */
export function styled(style: Style, { text, spans }: RichText): RichText {
  const others = spans.filter(({ type }) => type !== style.type);
  return { text, spans: text ? [{ ...style, offset: 0, length: text.length }, ...others] : [] };
}

export function join(parts: readonly RichText[], gap: string): RichText {
  let next = 0;
  const spans = parts.flatMap((part) => {
    const start = next;
    next += part.text.length + gap.length;
    return part.spans.map((span) => ({ ...span, offset: start + span.offset }));
  });
  return { text: parts.map(({ text }) => text).join(gap), spans };
}

/** Gives each piece of a text the spans that touch it. Joined, the pieces must be the text. */
export function intoPieces({ spans }: RichText, pieces: readonly string[]): RichText[] {
  let start = 0;
  return pieces.map((text) => {
    const from = start;
    start += text.length;
    const inside = spans.flatMap((span) => {
      const offset = Math.max(span.offset - from, 0);
      const length = Math.min(span.offset + span.length - from, text.length) - offset;
      return length > 0 ? { ...span, offset, length } : [];
    });
    return { text, spans: inside };
  });
}

/** Writes a text in some markup. `wrap` gets each span with its inside, marked up and bare. */
export function markUp<Each extends Range>(
  text: string,
  spans: readonly Each[],
  wrap: (span: Each, inside: string, bare: string) => string,
  escape: (text: string) => string = (same) => same,
): string {
  const waiting = spans.toSorted((a, b) => a.offset - b.offset || b.length - a.length);
  let next = 0;
  function write(from: number, to: number): string {
    let [written, at] = ['', from];
    for (let span; (span = waiting[next]) && span.offset < to;) {
      next++;
      const start = Math.max(span.offset, at);
      const end = Math.max(Math.min(span.offset + span.length, to), start);
      written +=
        escape(text.slice(at, start)) + wrap(span, write(start, end), text.slice(start, end));
      at = end;
    }
    return written + escape(text.slice(at, to));
  }
  return write(0, text.length);
}
