import { cutToBytes } from '@ligand/std/text';

/** Says what was searched, so that a model can tell what to try next. */
export function nothingFound(query: string | undefined, where: string): string {
  if (!query?.trim()) return `No memories found. Listed ${where}.`;
  const asked = JSON.stringify(cutToBytes(query.trim(), 200, '...'));
  return `No memories found. Searched ${where} for ${asked}. Try other words, or no query for the newest.`;
}
