const PLAIN_WORD = /^[\w@%+:,./-][\w@%+=:,./-]*$/;

/** A command line that a POSIX shell splits back into exactly these words. */
export function shellLine(words: readonly string[]): string {
  return words
    .map((word) => (PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`))
    .join(' ');
}

/** PowerShell takes typographic single quotes for plain ones. */
export const powerShellString = (text: string): string => `'${text.replace(/['‘’‚‛]/g, '$&$&')}'`;

export type Shell = 'posix' | 'powershell';

/** A line that runs a program with exactly these arguments. */
export function commandLine(words: readonly string[], shell: Shell): string {
  if (shell === 'posix') return shellLine(words);
  const quoted = words.map((word) =>
    /^(--)?[a-z][a-z-]*$/i.test(word) ? word : powerShellString(word),
  );
  return (quoted[0] === words[0] ? quoted : ['&', ...quoted]).join(' ');
}
