import type { AuditHead } from '@ligand/contracts';
import { isSameMac, type LedgerKey, type SignedEvent } from './ledger-key.js';

/** Some of a chain's events. */
export interface ChainPage {
  readonly events: readonly SignedEvent[];
  /** Where the chain ended when the page was read. Molecule keeps no such record. */
  readonly head?: AuditHead | undefined;
}

export type ChainVerdict =
  | { readonly isValid: true; readonly length: number; readonly lastHmac: string | null }
  | { readonly isValid: false; readonly eventId: string | undefined; readonly fault: string };

/** How many events may wait for the one before them. It bounds the memory used. */
const MOST_EARLY = 10_000;
const BAD_LINK = 'its prev_hmac is not the hmac of the event before it';

const broken = (event: SignedEvent | undefined, fault: string): ChainVerdict => ({
  isValid: false,
  eventId: event?.id,
  fault,
});

/** Checks one agent's chain. It follows the links, as a store sorted by time may shuffle events. */
export async function verifyChain(
  key: LedgerKey,
  pages: AsyncIterable<ChainPage> | Iterable<ChainPage>,
): Promise<ChainVerdict> {
  const early = new Map<string | null, SignedEvent>();
  let last: SignedEvent | undefined;
  let length = 0;
  let head: AuditHead | undefined;
  for await (const page of pages) {
    head = page.head;
    const areSigned = await Promise.all(page.events.map((event) => key.verify(event)));
    for (const [at, event] of page.events.entries()) {
      if (!areSigned[at]) return broken(event, 'its hmac does not match its fields');
      if (early.has(event.prev_hmac)) return broken(event, BAD_LINK);
      early.set(event.prev_hmac, event);
      for (let next; (next = early.get(last?.hmac ?? null)); length++) {
        early.delete(next.prev_hmac);
        last = next;
      }
    }
    if (early.size > MOST_EARLY) break;
  }

  const [unlinked] = early.values();
  if (unlinked) return broken(unlinked, BAD_LINK);
  const lastHmac = last?.hmac ?? null;
  const fault = head && (await headFault(key, head, { length, lastHmac }));
  return fault ? broken(last, fault) : { isValid: true, length, lastHmac };
}

/** What is wrong with the end of a chain, if anything. */
export async function headFault(
  key: LedgerKey,
  head: AuditHead,
  found: { length: number; lastHmac: string | null },
): Promise<string | undefined> {
  if (!(await key.verifySeal(head))) return 'the record of where the chain ends is not signed';
  if (found.length === head.length && isSameMac(found.lastHmac, head.last_hmac)) return undefined;
  return `the tail was cut off or replaced: ${head.length} events were written, and ${found.length} are there`;
}
