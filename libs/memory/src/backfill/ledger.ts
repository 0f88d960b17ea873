import { createHash } from 'node:crypto';
import type { Memory } from '@ligand/contracts';
import type { LegacyRow } from './source.js';

export type Entry = Pick<LegacyRow, 'id' | 'workspace' | 'createdAt'>;

/** The rows of a namespace that have one text, and the ids under which the plugin holds that text. */
export class Repeats {
  readonly expected: Entry[] = [];
  readonly held = new Set<string>();

  /** A copy counts for the row whose id it has. Copies under other ids count for the oldest. */
  missing(): Entry[] {
    const unmatched = this.expected.filter(({ id }) => !this.held.has(id));
    const spare = this.held.size - (this.expected.length - unmatched.length);
    return unmatched.slice(spare);
  }
}

/** What one namespace should hold, against what it was seen to hold. It keeps digests, not texts. */
export class Ledger {
  readonly #byText = new Map<string, Repeats>();

  expect({ id, workspace, createdAt }: LegacyRow, content: string): void {
    const key = digest(content);
    const repeats = this.#byText.get(key) ?? new Repeats();
    repeats.expected.push({ id, workspace, createdAt });
    this.#byText.set(key, repeats);
  }

  saw(memories: readonly Memory[]): void {
    for (const { id, content } of memories) this.#byText.get(digest(content))?.held.add(id);
  }

  /** In the order in which the texts were first expected. */
  texts(): Iterable<Repeats> {
    return this.#byText.values();
  }
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('base64');
}
