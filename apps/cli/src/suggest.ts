import { printable } from '@ligand/cli-adapter/internal';
import leven from 'leven';

const MOST_NAMED = 20;

export const foldCase = (text: string): string => text.normalize().toLowerCase();

/** A hint for a name that is not known: those that are a slip away from it, or else all of them. */
export function suggest(wanted: string, known: readonly string[]): string | undefined {
  const names = [...new Set(known)];
  const typed = foldCase(wanted);
  const distances = names.map((name) =>
    foldCase(name).startsWith(typed) ? 1 : leven(typed, foldCase(name)),
  );
  const least = distances.reduce((one, other) => Math.min(one, other), Infinity);
  if (least > Math.max(2, typed.length / 3) || least >= typed.length + 1)
    return names.length > 0 ? `There are: ${someOf(names.map(printable))}.` : undefined;
  const nearest = names.filter((_, at) => distances[at] === least).slice(0, 3);
  return `Did you mean ${nearest.map((name) => `"${printable(name)}"`).join(' or ')}?`;
}

export function someOf(items: readonly string[]): string {
  const rest = items.length - MOST_NAMED;
  return items.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
