import type { Remainder } from './cut-json.js';

const HELD_MS = 3_600_000;
const MOST_HELD_CHARACTERS = 32_000_000;

/** A result that was cut. It stays in this process, and only its random id leads to it. */
export interface HeldResult {
  readonly id: string;
  readonly characters: number;
  readonly until: number;
  /** Its lists are read from their end. */
  readonly fromEnd: boolean;
  /** For each page so far, what was left after it. */
  readonly unread: (readonly Remainder[])[];
}

const held = new Map<string, HeldResult>();

/** Keeps a result for an hour. The oldest make room for it. */
export function holdResult(characters: number, fromEnd: boolean): HeldResult {
  let total = [...held.values()].reduce((sum, result) => sum + result.characters, characters);
  for (const oldest of held.values()) {
    if (total <= MOST_HELD_CHARACTERS && oldest.until > Date.now()) break;
    held.delete(oldest.id);
    total -= oldest.characters;
  }
  const id = crypto.randomUUID().replaceAll('-', '');
  const result = { id, characters, until: Date.now() + HELD_MS, fromEnd, unread: [] };
  held.set(id, result);
  return result;
}

export function heldResult(id: string): HeldResult | undefined {
  const result = held.get(id);
  return result && result.until > Date.now() ? result : undefined;
}
