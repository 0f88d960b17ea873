import { LigandError } from '../errors/ligand-error.js';

/**
 * Decodes text as people save it: UTF-8 or UTF-16, with or without a byte-order mark. A legacy code
 * page cannot be told for certain, so it is refused.
 *
 * @param what - Names the text in the error, as the start of a sentence.
 */
export function decodeText(bytes: Uint8Array, what: string): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new LigandError({
      code: 'invalid_encoding',
      message: `${what} is not UTF-8 or UTF-16 text.`,
      hint: 'Save it as UTF-8.',
    });
  }
}

/** Without a mark, UTF-16 shows in the zero byte of its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}
