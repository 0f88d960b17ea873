import type { Replayable } from '../state/journal.js';

const MOST_KEPT = 1000;
const MOST_KEPT_BYTES = 16 * 2 ** 20;
const BYTES_PER_ENTRY = 120;

/** What came of handling a message. */
export type WorkResult =
  /** An empty text is no reply. */
  | { readonly kind: 'reply' | 'question'; readonly text: string }
  /** It is `deferred` when it will be answered later, and `dropped` when nobody wants an answer. */
  | { readonly kind: 'crashed' | 'deferred' | 'dropped' };

export type WorkChange =
  /** It counts only if the message is still with `from`. Without `to`, it was never begun. */
  | { type: 'claim'; key: string; from?: string; to?: string }
  /** A result that is `kept` outlasts its message's pop, as the platform may push it again. */
  | { type: 'finish'; key: string; result: WorkResult; kept: boolean }
  | { type: 'forget'; key: string };

/** Who has taken each message, and the results that have yet to reach their senders. */
export class WorkState implements Replayable<WorkChange> {
  readonly holders: Map<string, string> = new Map();
  readonly #unsent = new Map<string, WorkResult>();
  readonly #kept = new Map<string, WorkResult>();
  #unsentBytes = 0;
  #keptBytes = 0;

  get bytes(): number {
    return this.#unsentBytes + this.#keptBytes + this.holders.size * BYTES_PER_ENTRY;
  }

  resultOf(key: string): WorkResult | undefined {
    return this.#unsent.get(key) ?? this.#kept.get(key);
  }

  /** Whether there is anything to forget. */
  knows(key: string): boolean {
    return this.holders.has(key) || this.#unsent.has(key);
  }

  apply(change: WorkChange): boolean {
    const { key } = change;
    switch (change.type) {
      case 'claim':
        if (this.holders.get(key) !== change.from) return false;
        if (change.to) this.holders.set(key, change.to);
        else this.holders.delete(key);
        return true;
      case 'finish':
        if (this.resultOf(key)) return false;
        if (change.kept) {
          this.holders.delete(key);
          this.#keep(key, change.result);
        } else {
          this.#unsent.set(key, change.result);
          this.#unsentBytes += sizeOf(change.result);
        }
        return true;
      case 'forget':
        this.holders.delete(key);
        this.#unsentBytes -= sizeOf(this.#unsent.get(key));
        this.#unsent.delete(key);
        return true;
    }
  }

  *snapshot(): Generator<WorkChange> {
    for (const [key, to] of this.holders) yield { type: 'claim', key, to };
    for (const [key, result] of this.#unsent) yield { type: 'finish', key, result, kept: false };
    for (const [key, result] of this.#kept) yield { type: 'finish', key, result, kept: true };
  }

  #keep(key: string, result: WorkResult): void {
    this.#kept.set(key, result);
    this.#keptBytes += sizeOf(result);
    for (const [oldestKey, oldest] of this.#kept) {
      const fits = this.#kept.size <= MOST_KEPT && this.#keptBytes <= MOST_KEPT_BYTES;
      if (fits || oldestKey === key) return;
      this.#kept.delete(oldestKey);
      this.#keptBytes -= sizeOf(oldest);
    }
  }
}

const sizeOf = (result: WorkResult | undefined): number =>
  result ? BYTES_PER_ENTRY + ('text' in result ? result.text.length : 0) : 0;
