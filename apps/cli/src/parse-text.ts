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

/** One of a few words, in any letter case. */
export function parseChoice<Choice extends string>(
  choices: readonly Choice[],
): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((word) => word === text.trim().toLowerCase());
    if (choice) return choice;
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
  };
}

export function parseCount(text: string): number {
  if (/^\d{1,6}$/.test(text.trim())) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 0 to 999999.');
}
