/** Control characters, and the marks that reorder what a terminal shows. */
const STEERING = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Someone else's text on one line, unable to steer the terminal. */
export function printable(text: string): string {
  return text.replace(STEERING, ' ').replace(/\s+/g, ' ').trim();
}

/** The same for text that keeps its lines and tabs. */
export function printableLines(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(STEERING, (mark) => ('\n\t'.includes(mark) ? mark : '\ufffd'));
}

/** Indented JSON with a final line break. It parses to the exact value, and is safe to show too. */
export function renderJson(value: unknown): string {
  const escaped = (mark: string): string =>
    mark === '\n' ? mark : `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value ?? null, null, 2).replace(STEERING, escaped)}\n`;
}
