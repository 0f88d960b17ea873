import { LigandError } from '@ligand/std/errors';
import type { ErrorCode } from 'yaml';

/** YAML that cannot be used. The message never quotes the text, which may hold a secret. */
export class YamlError extends LigandError {
  override readonly name: string = 'YamlError';
  /** Counted from 1. */
  readonly line: number;
  /** The included file that has the fault, if it is in one. */
  file: string | undefined;

  constructor(code: 'invalid_yaml' | 'yaml_too_large', cause: string, hint: string, line = 1) {
    super({ code, message: `The YAML ${cause}.`, hint });
    this.line = line;
  }
}

type Advice = readonly [cause: string, hint: string];

const QUOTE_IT = 'If it is text, put the value in quotes.';
const GENERAL: Advice = ['has a syntax error', 'Check the quotes, brackets and indentation.'];

// The parser's own messages repeat parts of the text.
const ADVICE: Partial<Record<ErrorCode, Advice>> = {
  TAB_AS_INDENT: ['is indented with a tab', 'Indent with spaces.'],
  BAD_INDENT: ['has wrong indentation or an open bracket', 'Line up the items of each level.'],
  BAD_DQ_ESCAPE: ['has an unknown escape in double quotes', 'Use single quotes for a backslash.'],
  BAD_SCALAR_START: ['has a value that starts with a reserved character', QUOTE_IT],
  BLOCK_AS_IMPLICIT_KEY: ['has ": " inside a value, or a key indented too far', QUOTE_IT],
  MISSING_CHAR: ['lacks a closing quote, a comma, a colon or a space', GENERAL[1]],
  MULTILINE_IMPLICIT_KEY: ['has a key without ": " after it', 'Write each pair as key: value.'],
  TAG_RESOLVE_FAILED: ['has a value that starts with "!", which marks a tag', QUOTE_IT],
};

// What comes along with pasted text, and is hard to see or to tell from the parser's complaint.
const PASTED: readonly (readonly [RegExp, Advice])[] = [
  [/^ *```/, ['has a Markdown code fence', 'Remove the lines of backticks.']],
  [/^[ \t]*\/[/*]/, ['has a comment that starts with a slash', 'Remove it, or start it with #.']],
  [/(?:^ *|[:-])\u00A0/, ['has a no-break space', 'Type a plain space in its place.']],
];

/** @param text - The line at fault, which is searched and never quoted. */
export function syntaxError(code: ErrorCode, line: number, text = ''): YamlError {
  const pasted = PASTED.find(([sign]) => sign.test(text))?.[1];
  return new YamlError('invalid_yaml', ...(pasted ?? ADVICE[code] ?? GENERAL), line);
}
