import type { MemoryParts } from './backend.js';
import { withLedger, type MemoryRecord } from './ledger.js';

/** Every memory of these namespaces, a page at a time and in no order. */
export async function* walkPages(
  { db, backend }: MemoryParts,
  namespaces: string[],
): AsyncGenerator<MemoryRecord[], void> {
  for (const namespace of namespaces) {
    for await (const page of backend.walk(namespace)) yield await withLedger(db, page);
  }
}
