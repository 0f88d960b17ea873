import { printable } from '@ligand/cli-adapter/internal';
import { LigandError } from '@ligand/contracts';
import { someOf } from './suggest.js';

/** As much of an id as lists show. */
export const shortId = (id: string): string => id.slice(0, 8);

/** The item whose id starts with what was typed, if there is one. */
export function findById<Item extends { id: string }>(
  items: readonly Item[],
  typed: string,
  noun: string,
): Item | undefined {
  const matches = items.filter(({ id }) => id.startsWith(typed.toLowerCase()));
  if (matches.length <= 1) return matches[0];
  throw new LigandError({
    code: 'ambiguous_id',
    message: `The ids of ${matches.length} ${noun}s start with "${printable(typed)}".`,
    hint: `Give more of one: ${someOf(matches.map(({ id }) => id))}.`,
  });
}
