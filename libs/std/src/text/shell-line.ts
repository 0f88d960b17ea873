const PLAIN_WORD = /^[\w@%+:,./-][\w@%+=:,./-]*$/;

/** A command line that a POSIX shell splits back into exactly these words. */
export function shellLine(words: readonly string[]): string {
  return words
    .map((word) => (PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`))
    .join(' ');
}
