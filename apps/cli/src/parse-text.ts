import { InvalidArgumentError } from 'commander';

/** A name or a role, without the spaces around it. */
export function parseLabel(text: string): string {
  const label = parseFilled(text).trim();
  if (/\p{Cc}/u.test(label))
    throw new InvalidArgumentError('It must be one line, with no control characters.');
  return label;
}

/** An empty value is usually a shell variable that was never set, and must not mean "here". */
export function parseFilled(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError('It must not be empty.');
}
