/** Someone else's text on one line, unable to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}
