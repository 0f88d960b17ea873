import type { Readable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';

const KEPT_CHARACTERS = 8000;
const QUOTED_CHARACTERS = 1000;

/** Follows a stream. The returned function gives the last that it carried. */
export function followTail(stream: Readable, onText?: (text: string) => void): () => string {
  let tail = '';
  stream.setEncoding('utf8').on('data', (text: string) => {
    tail = (tail + text).slice(-KEPT_CHARACTERS);
    onText?.(text);
  });
  return () => tail;
}

/** The end of a program's output, which is where it says why it failed. */
export function lastWords(output: string): string {
  const text = stripVTControlCharacters(output)
    .replace(/^\s+at .*\n?/gm, '')
    .replace(/[^\P{Cc}\n\t]/gu, '')
    .trim();
  if (text.length <= QUOTED_CHARACTERS) return text;
  // From the start of a word, so that no part of a secret escapes its redaction.
  return `...${text.slice(-QUOTED_CHARACTERS).replace(/^\S*(?=\s)/, '')}`;
}
